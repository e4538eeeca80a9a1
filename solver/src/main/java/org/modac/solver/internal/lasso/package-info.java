/**
 * The elastic-net fit of one block, which is the point at which the first pass summarises that
 * block (Tang 2018). {@link BlockLasso} standardises the columns and chooses λ as {@link
 * LassoOptions} asks. It minimises by proximal Newton steps, each solved by coordinate descent
 * (Friedman, Hastie and Tibshirani 2010).
 */
package org.modac.solver.internal.lasso;
