/**
 * Rows held in arrays, for the Java API, the studies and the tests. They go through the same passes
 * as files do, without Hadoop.
 */
package org.modac.solver.internal.memory;
