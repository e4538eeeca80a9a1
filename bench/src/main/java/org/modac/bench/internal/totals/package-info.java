/** Simulation studies of running totals. */
package org.modac.bench.internal.totals;
