/**
 * The fit of all rows pooled. The first pass combines the blocks' estimates into the MODAC
 * estimator (Tang, Zhou and Song 2020). {@link Refinement} leads it to the full-data estimate by
 * Newton passes, while {@link Separation} finds the coefficients whose estimates are infinite.
 * {@link PooledFit} is the result, and {@link Diagnosis} finds its warnings.
 */
package org.modac.solver.internal.fit;
