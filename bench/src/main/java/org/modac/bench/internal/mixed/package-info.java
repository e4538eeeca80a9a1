/**
 * Times mixed models beside lme4. A {@code Workload} is a model with its simulated rows, and {@code
 * MixedSpeed} fits each as a whole process.
 */
package org.modac.bench.internal.mixed;
