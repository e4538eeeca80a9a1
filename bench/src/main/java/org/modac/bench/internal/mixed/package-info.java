/**
 * Mixed models. A {@code Workload} is a model with its simulated rows, which {@code MixedSpeed}
 * times beside lme4. {@code MixedCoverage} is the simulation study of their intervals.
 */
package org.modac.bench.internal.mixed;
