/** Whole runs on data as users bring it, with factors and in sorted order, beside R. */
package org.modac.bench.internal.workloads;
