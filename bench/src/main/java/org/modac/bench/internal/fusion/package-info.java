/**
 * Simulations of fusion across strata, after section 2.5 of Tang (2018): how well the true groups
 * are recovered, how often the intervals of {@code --honest} cover, and how long a path takes.
 */
package org.modac.bench.internal.fusion;
