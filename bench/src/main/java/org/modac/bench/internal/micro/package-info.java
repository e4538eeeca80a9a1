/**
 * JMH benchmarks of the hot loops and of the reducer's merging of summaries. Run them before and
 * after changing that code; two of the loops are timed beside the plain way to do the same.
 */
package org.modac.bench.internal.micro;
