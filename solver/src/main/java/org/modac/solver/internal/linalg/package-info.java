/**
 * Dense linear algebra on plain arrays, with a {@link Symmetric} matrix held as its lower triangle.
 * {@link Gram} is the kernel X'WX. A {@link Factor} solves with a positive semi-definite matrix and
 * drops aliased columns in their given order, as R does, which a pivoting factorisation would not.
 */
package org.modac.solver.internal.linalg;
