/**
 * Firth's (1993) reduction of bias for binomial and Poisson rows. {@link
 * org.modac.solver.internal.firth.Firth} wraps the family. Each pass adds to the score a term in
 * the rows' leverages, which come from the information of the pass before.
 */
package org.modac.solver.internal.firth;
