/**
 * Newton's method where every evaluation costs a pass over the rows. {@link Newton} is the one
 * loop, and a {@link NewtonProblem} supplies its steps. A step is measured by {@link StepSize}, and
 * limited by a {@link LineSearch} (one deviance) or a {@link TrustRegion} (one per stratum). A
 * {@link StoppingRule} ends the loop. Every threshold of these rules is in {@link Tolerances}.
 */
package org.modac.solver.internal.newton;
