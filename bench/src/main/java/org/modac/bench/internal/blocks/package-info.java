/**
 * Simulations of fitting in blocks and combining, after chapter III of Tang (2018). Each {@code
 * Setting} runs one {@code Method} on one design, and reports its error and coverage beside the
 * published values.
 */
package org.modac.bench.internal.blocks;
