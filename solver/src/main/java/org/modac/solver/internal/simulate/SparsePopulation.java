package org.modac.solver.internal.simulate;

import java.util.List;
import java.util.function.Consumer;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.modac.solver.internal.model.Model;

/** The design of Tang (2018), section 3.4: ten of many correlated covariates have an effect. */
public final class SparsePopulation implements Population {
  private static final long serialVersionUID = 1L;
  private static final int SIGNALS = 10;

  private final Outcome outcome;
  private final long rows;
  private final double correlation;
  private final double[] coefficients;

  /** Creates the design. The seed chooses the covariates that have an effect. */
  public SparsePopulation(
      Outcome outcome, long rows, int covariates, double correlation, long seed) {
    SimulationCondition.CORRELATION_OUT_OF_RANGE.unless(correlation >= 0 && correlation < 1);
    this.outcome = outcome;
    this.rows = rows;
    this.correlation = correlation;
    coefficients = new double[covariates];
    RandomSource.XO_SHI_RO_256_PP
        .create(~seed)
        .ints(0, covariates)
        .distinct()
        .limit(Math.min(SIGNALS, covariates))
        .forEach(j -> coefficients[j] = outcome == Outcome.POISSON ? 0.1 : 0.3);
  }

  /** Returns the true coefficient of a covariate, counted from 0. */
  public double coefficient(int covariate) {
    return coefficients[covariate];
  }

  @Override
  public long units() {
    return rows;
  }

  @Override
  public List<String> header() {
    return Exchangeable.header(coefficients.length);
  }

  @Override
  public void draw(long first, long end, UniformRandomProvider random, Consumer<double[]> sink) {
    Exchangeable model = new Exchangeable(outcome, correlation, random);
    double[] row = new double[1 + coefficients.length];
    for (long i = first; i < end; i++) {
      model.fill(row, coefficients);
      sink.accept(row);
    }
  }

  @Override
  public void tell(Truth truth) {
    truth.accept("(Intercept)", "", 0);
    for (int j = 0; j < coefficients.length; j++) {
      truth.accept("x" + (j + 1), "", coefficients[j]);
    }
  }

  @Override
  public Model model() {
    return Model.builder().formula("y ~ .").family(outcome.family()).build();
  }
}
