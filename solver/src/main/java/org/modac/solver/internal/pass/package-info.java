/**
 * One pass over the rows, wherever they are. A {@link org.modac.solver.internal.pass.PassPlan} says
 * how a block of rows becomes summaries and how their sum is solved. {@link
 * org.modac.solver.internal.pass.Passes} runs a plan, as a MapReduce job or over arrays. A {@link
 * org.modac.solver.internal.pass.Likelihood} binds a model to its rows, so that an iteration can
 * ask for the score and information at any coefficients. The plans here are those of independent
 * rows: block fits, Newton steps, strata and majority voting.
 */
package org.modac.solver.internal.pass;
