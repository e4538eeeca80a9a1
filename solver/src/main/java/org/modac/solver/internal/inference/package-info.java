/**
 * Wald inference from finished estimates: a {@link Coefficient} with its standard error, the normal
 * or t {@link Reference} that gives its p-value and interval, and the χ² {@link WaldTest} of
 * several coefficients.
 */
package org.modac.solver.internal.inference;
