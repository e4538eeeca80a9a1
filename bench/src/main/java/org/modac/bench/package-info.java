/**
 * The entry point of the benchmarks and simulation studies behind the manual's figures. {@code
 * bench/run} compiles this module and calls {@code Bench}, which has one subcommand for each. None
 * of it is part of {@code modac.jar}.
 */
package org.modac.bench;
