package org.modac.solver.internal.simulate;

import java.io.Serializable;
import java.util.function.Consumer;
import org.apache.commons.rng.simple.RandomSource;

/**
 * A seeded sample, cut into runs of a fixed number of units. Each run has its own random stream, so
 * that the rows do not depend on which task draws them.
 */
public final class Simulation implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int UNITS_PER_RUN = 1000;

  public final Population population;
  private final long seed;

  public Simulation(Population population, long seed) {
    this.population = population;
    this.seed = seed;
  }

  public long runs() {
    return (population.units() - 1) / UNITS_PER_RUN + 1;
  }

  /** Draws the rows of one run. The array is reused. */
  public void draw(long run, Consumer<double[]> sink) {
    // Unscrambled, run 1 of a seed would be run 0 of the next seed.
    long scrambled = RandomSource.SPLIT_MIX_64.create(seed).nextLong();
    long first = run * UNITS_PER_RUN;
    population.draw(
        first,
        Math.min(population.units(), first + UNITS_PER_RUN),
        RandomSource.XO_SHI_RO_256_PP.create(scrambled + run),
        sink);
  }
}
