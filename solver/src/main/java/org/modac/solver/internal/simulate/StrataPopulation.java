package org.modac.solver.internal.simulate;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.apache.commons.rng.UniformRandomProvider;
import org.modac.solver.internal.analysis.Procedure;
import org.modac.solver.internal.fusion.FusionOptions;
import org.modac.solver.internal.model.Model;

/** The designs of Tang (2018), section 2.5: slopes that are equal within groups of strata. */
public final class StrataPopulation implements Population {
  private static final long serialVersionUID = 1L;
  private static final double CORRELATION = 0.3;

  private final Outcome outcome;
  private final long rows;
  private final double[][] slopes;
  private final int sparsity;

  /**
   * Creates a design whose strata follow each other, and differ in size by at most one row.
   *
   * @param slopes by covariate and stratum
   * @param sparsity the α with which the design is analysed
   */
  public StrataPopulation(Outcome outcome, long rows, double[][] slopes, int sparsity) {
    SimulationCondition.MORE_STRATA_THAN_ROWS.unless(rows >= slopes[0].length);
    this.outcome = outcome;
    this.rows = rows;
    this.slopes = slopes;
    this.sparsity = sparsity;
  }

  /** Returns the slopes of experiment 1. Only the second and third covariates have an effect. */
  public static double[][] firstSlopes(int strata, int covariates) {
    return padded(
        covariates,
        new double[strata],
        steps(strata, 0, 1, 50, 50),
        steps(strata, -1, 1, 30, 40, 30));
  }

  /** Returns the slopes of experiment 2. Covariates after the fourth have no effect. */
  public static double[][] secondSlopes(int strata, int covariates) {
    return padded(
        covariates,
        steps(strata, 0, 0.5, 50, 50),
        steps(strata, -0.5, 0.5, 30, 40, 30),
        steps(strata, -0.5, 0.5, 25, 25, 25, 25),
        steps(strata, -1, 0.5, 20, 20, 20, 20, 20));
  }

  private static double[][] padded(int covariates, double[]... leading) {
    double[][] slopes = new double[covariates][];
    Arrays.setAll(slopes, j -> j < leading.length ? leading[j] : new double[leading[0].length]);
    return slopes;
  }

  private static double[] steps(int strata, double lowest, double gap, int... percentages) {
    double[] values = new double[strata];
    int passed = 0;
    for (int group = 0; group < percentages.length; group++) {
      Arrays.fill(values, strata * passed / 100, strata, lowest + group * gap);
      passed += percentages[group];
    }
    return values;
  }

  @Override
  public long units() {
    return rows;
  }

  @Override
  public List<String> header() {
    List<String> names = Exchangeable.header(slopes.length);
    names.add("stratum");
    return names;
  }

  @Override
  public void draw(long first, long end, UniformRandomProvider random, Consumer<double[]> sink) {
    Exchangeable model = new Exchangeable(outcome, CORRELATION, random);
    double[] row = new double[slopes.length + 2];
    double[] own = new double[slopes.length];
    for (long i = first; i < end; i++) {
      int stratum = (int) (Math.multiplyExact(i, slopes[0].length) / rows);
      Arrays.setAll(own, j -> slopes[j][stratum]);
      model.fill(row, own);
      row[row.length - 1] = stratum + 1;
      sink.accept(row);
    }
  }

  @Override
  public void tell(Truth truth) {
    truth.accept("(Intercept)", "", 0);
    truth.acceptSlopes(slopes);
  }

  @Override
  public Model model() {
    return Model.builder().formula("y ~ .").family(outcome.family()).strata("stratum").build();
  }

  @Override
  public Procedure procedure() {
    return Procedure.withDefaults()
        .withTerms(header().subList(1, 1 + slopes.length))
        .withFusion(FusionOptions.withDefaults().withSparsity(sparsity));
  }
}
