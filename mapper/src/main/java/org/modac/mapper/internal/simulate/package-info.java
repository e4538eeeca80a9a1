/**
 * The map-only job that writes simulated data. {@code RunInput} shares numbered runs of rows among
 * the tasks, and {@code SimulationMapper} draws each run from the solver's design and writes it as
 * CSV.
 */
package org.modac.mapper.internal.simulate;
