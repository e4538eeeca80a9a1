package org.modac.solver.internal.simulate;

import java.util.Set;
import org.apache.commons.rng.UniformRandomProvider;
import org.modac.solver.internal.model.Model;
import org.modac.solver.internal.repeated.Marginal;
import org.modac.solver.internal.repeated.Structure;

/**
 * The eight studies of Wang, Wang and Song (2016), section 5, which differ in variance and
 * correlation. The covariate x1 is constant within subjects, and x2 is not.
 */
public final class StudiesPopulation extends PanelPopulation {
  /** The rows of one subject from every study. */
  public static final int ROWS_PER_ROUND = 8 * VISITS;

  private static final long serialVersionUID = 1L;
  private static final double CORRELATION = 0.5;
  private static final double SPREAD = 0.5;
  private static final double INTERCEPT = -1;

  /** These studies have exchangeable errors of variance 1.5; the others AR(1) errors of 0.6. */
  private static final Set<Integer> EXCHANGEABLE = Set.of(1, 2, 4);

  /** The paper's cases, which differ in the slope of x2 in the first two studies. */
  public enum Case {
    I(2.3),
    II(2);

    private final double slope;

    Case(double slope) {
      this.slope = slope;
    }
  }

  public StudiesPopulation(long subjectsPerStudy, Case chosen) {
    super(
        subjectsPerStudy,
        new double[][] {
          {2, 2, 3, 3, 3, 3, 3.3, 3.3}, {chosen.slope, chosen.slope, 2, 2, 2, 2, 3, 3}
        });
  }

  @Override
  void drawSubject(int stratum, UniformRandomProvider random, VisitSink sink) {
    Noise noise = new Noise(random);
    boolean exchangeable = EXCHANGEABLE.contains(stratum);
    double scale = Math.sqrt(exchangeable ? 1.5 : 0.6);
    double[] errors =
        exchangeable
            ? noise.exchangeable(VISITS, CORRELATION)
            : noise.autoregressive(VISITS, CORRELATION);
    double baseline = SPREAD * noise.normal();
    for (int visit = 0; visit < VISITS; visit++) {
      double[] x = {baseline, SPREAD * noise.normal()};
      double mean = INTERCEPT + slopes[0][stratum] * x[0] + slopes[1][stratum] * x[1];
      sink.accept(visit, mean + scale * errors[visit], x);
    }
  }

  @Override
  public void tell(Truth truth) {
    truth.accept("(Intercept)", "", INTERCEPT);
    truth.acceptSlopes(slopes);
  }

  @Override
  public Model model() {
    return model("", Structure.AR1, Marginal.Equations.QIF);
  }
}
