package org.modac.bench.internal.repeated;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.modac.solver.internal.memory.Frame;
import org.modac.solver.internal.simulate.Columns;
import org.modac.solver.internal.simulate.PanelPopulation;

/** Draws a replicate of repeated measures into memory. */
final class Panel {
  private Panel() {}

  /** Returns the rows with covariates x1, x2, … and strata 0, 1, … */
  static Frame draw(PanelPopulation population, UniformRandomProvider random) {
    double[][] columns = Columns.draw(population, random);
    int covariates = population.slopes.length;
    return Columns.frame(columns, covariates)
        .strata(labels(columns[covariates + 1]))
        .visits(labels(columns[covariates + 2]), columns[covariates + 3]);
  }

  private static String[] labels(double[] numbers) {
    return Arrays.stream(numbers)
        .mapToObj(number -> Long.toString((long) number - 1))
        .toArray(String[]::new);
  }
}
