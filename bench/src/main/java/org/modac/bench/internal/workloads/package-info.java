/**
 * Whole runs on data as users bring it, with factors and in sorted order, beside R. {@code Records}
 * simulates the rows, {@code Workloads} names the programs, and {@code Targets} holds them against
 * the project's targets.
 */
package org.modac.bench.internal.workloads;
