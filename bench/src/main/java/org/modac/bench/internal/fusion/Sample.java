package org.modac.bench.internal.fusion;

import java.util.Arrays;
import java.util.Locale;
import org.modac.solver.internal.memory.Frame;

/** The rows of one replicate of an {@link Experiment}, stratum after stratum. */
public final class Sample {
  public final double[] response;

  /** By covariate and row. */
  public final double[][] covariates;

  Sample(double[] response, double[][] covariates) {
    this.response = response;
    this.covariates = covariates;
  }

  /** Returns the rows with covariates x1, x2, … and strata whose labels sort as their numbers. */
  public Frame frame() {
    Frame frame = new Frame(response);
    for (int j = 0; j < covariates.length; j++) {
      frame.number("x" + (j + 1), covariates[j]);
    }
    String[] labels = new String[response.length];
    for (int first = 0; first < labels.length; first += Experiment.ROWS_PER_STRATUM) {
      Arrays.fill(
          labels,
          first,
          first + Experiment.ROWS_PER_STRATUM,
          String.format(Locale.ROOT, "s%06d", first / Experiment.ROWS_PER_STRATUM));
    }
    return frame.strata(labels);
  }
}
