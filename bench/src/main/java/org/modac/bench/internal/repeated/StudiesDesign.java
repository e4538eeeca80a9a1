package org.modac.bench.internal.repeated;

import java.util.Set;
import java.util.function.Consumer;

/**
 * The eight studies of Wang, Wang and Song (2016), section 5, which differ in variance and
 * correlation. The covariate x1 is constant within subjects, and x2 is not.
 */
public enum StudiesDesign {
  I(2.3),
  II(2);

  private static final int VISITS = 4;
  private static final double CORRELATION = 0.5;
  private static final double SPREAD = 0.5;
  private static final double INTERCEPT = -1;

  /** These studies have exchangeable errors of variance 1.5; the others AR(1) errors of 0.6. */
  private static final Set<Integer> EXCHANGEABLE = Set.of(1, 2, 4);

  private final double firstSlope;

  StudiesDesign(double firstSlope) {
    this.firstSlope = firstSlope;
  }

  /** Returns the true slopes, by covariate and study. */
  public double[][] truth() {
    return new double[][] {
      {2, 2, 3, 3, 3, 3, 3.3, 3.3}, {firstSlope, firstSlope, 2, 2, 2, 2, 3, 3}
    };
  }

  /** Draws a replicate with the given number of subjects in each study. */
  public void draw(int subjects, long seed, Consumer<Panel.Row> sink) {
    Noise noise = new Noise(seed);
    double[][] truth = truth();
    for (int subject = 0; subject < truth[0].length * subjects; subject++) {
      int k = subject / subjects;
      boolean exchangeable = EXCHANGEABLE.contains(k);
      double scale = Math.sqrt(exchangeable ? 1.5 : 0.6);
      double[] errors =
          exchangeable
              ? noise.exchangeable(VISITS, CORRELATION)
              : noise.autoregressive(VISITS, CORRELATION);
      double baseline = SPREAD * noise.normal();
      for (int visit = 0; visit < VISITS; visit++) {
        double[] x = {baseline, SPREAD * noise.normal()};
        double mean = INTERCEPT + truth[0][k] * x[0] + truth[1][k] * x[1];
        sink.accept(new Panel.Row(k, subject, visit + 1, mean + scale * errors[visit], x));
      }
    }
  }
}
