package org.modac.solver.internal.strata;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.Digamma;
import org.apache.commons.numbers.gamma.Trigamma;
import org.modac.solver.internal.estimate.Quadratic;
import org.modac.solver.internal.fusion.Layout;
import org.modac.solver.internal.fusion.Loss;
import org.modac.solver.internal.fusion.Misfit;
import org.modac.solver.internal.glm.Family;
import org.modac.solver.internal.linalg.Vectors;
import org.modac.solver.internal.summary.Summary;
import org.modac.solver.internal.summary.Total;

/** The strata's dispersions, and the measure of misfit that follows from them. */
final class Dispersions implements Misfit {
  private static final long serialVersionUID = 1L;

  /** The residual degrees of freedom that a stratum needs for a variance of its own. */
  private static final int ENOUGH_DF = 5;

  /** Degrees of freedom are whole numbers but for rounding; below this there are none. */
  private static final double NO_DF = 0.5;

  /** A stratum whose variance is below this share of the pooled one is fitted exactly. */
  private static final double EXACT_FIT = 1e-6;

  /** Keeps log RSS finite where a perturbed quadratic falls below this share of its minimum. */
  private static final double LEAST_RSS_SHARE = 1e-3;

  final double pooled;
  private final boolean student;
  private final double pooledDf;
  private final double[] weights;
  private final double[] rows;
  private final double[] df;

  /** NaN where a stratum uses the pooled one. */
  private final double[] own;

  private final double[] leastDeviance;

  /**
   * Separated strata. Their deviance counts as no less than at the shrunken estimate, or the
   * criterion would reward ever smaller penalties.
   */
  private final BitSet separated = new BitSet();

  private double inflation = 1;

  Dispersions(Family family, StrataRefinement joint, StrataModel model) {
    Layout layout = model.layout;
    student = family.estimatesDispersion() && family.hasDeviance();
    weights = joint.weights;
    rows =
        model.labels.stream()
            .mapToDouble(label -> joint.summaries.get(label).get(Total.ROWS))
            .toArray();
    df = new double[rows.length];
    own = new double[rows.length];
    leastDeviance = new double[rows.length];
    double[] squares = new double[rows.length];
    double total = Vectors.sum(rows, rows.length);
    for (int k = 0; k < rows.length; k++) {
      Quadratic quadratic = joint.quadratics.get(k);
      Summary summary = joint.summary(k);
      leastDeviance[k] =
          Math.max(
              summary.isProfiled() ? Double.NEGATIVE_INFINITY : 0,
              quadratic.devianceAt(layout.ofStratum(joint.fit.estimate(), k)));
      squares[k] = family.isQuadratic() ? leastDeviance[k] : summary.get(Total.PEARSON);
      int rank =
          new Elimination(
                  Arrays.copyOf(quadratic.information, layout.fused),
                  layout.fused,
                  Inestimable.floor(model, summary))
              .own.rank();
      for (int f = 0; f < layout.fused; f++) {
        if (joint.inestimable.of(f, k) == Inestimable.Reason.SEPARATED) {
          separated.set(k);
        }
      }
      df[k] = rows[k] - rank - layout.common * rows[k] / total;
    }
    pooledDf = Vectors.sum(df, df.length);
    pooled =
        !family.estimatesDispersion()
            ? 1
            : pooledDf > NO_DF ? Vectors.sum(squares, squares.length) / pooledDf : Double.NaN;
    Arrays.setAll(
        own,
        k ->
            family.isQuadratic() && df[k] >= ENOUGH_DF && squares[k] > EXACT_FIT * pooled * df[k]
                ? squares[k] / df[k]
                : Double.NaN);
  }

  /**
   * Returns each stratum's dispersion drawn towards the pooled one, which counts as d₀ degrees of
   * freedom (Smyth 2004). 2/d₀ is about the variance of log s² beyond what sampling explains.
   */
  double[] moderated() {
    int[] strata = IntStream.range(0, own.length).filter(k -> !Double.isNaN(own[k])).toArray();
    double[] logs =
        Arrays.stream(strata)
            .mapToDouble(k -> Math.log(own[k]) - Digamma.value(df[k] / 2) + Math.log(df[k] / 2))
            .toArray();
    double mean = Arrays.stream(logs).average().orElse(0);
    double excess =
        Arrays.stream(logs).map(log -> (log - mean) * (log - mean) / (logs.length - 1)).sum()
            - Arrays.stream(strata).mapToDouble(k -> Trigamma.value(df[k] / 2)).average().orElse(0);
    double[] moderated = new double[own.length];
    Arrays.fill(moderated, pooled > 0 ? pooled : 1);
    for (int k : excess > 0 ? strata : new int[0]) {
      moderated[k] = (pooled * 2 / excess + df[k] * own[k]) / (2 / excess + df[k]);
    }
    return moderated;
  }

  double of(int stratum) {
    return Double.isNaN(own[stratum]) ? pooled : own[stratum];
  }

  /**
   * Returns the degrees of freedom behind a stratum's dispersion, or the pooled one's for −1; 0 if
   * it is fixed.
   */
  long df(int stratum) {
    return !student
        ? 0
        : Math.round(stratum < 0 || Double.isNaN(own[stratum]) ? pooledDf : df[stratum]);
  }

  /** Says that the estimates to be judged have this many times their usual variance. */
  void inflate(double factor) {
    inflation = factor;
  }

  /**
   * Returns Σ w·n·log RSS over the strata with their own variance, plus Σ w·deviance/φ over the
   * rest.
   */
  @Override
  public double of(Loss loss, double[] estimate) {
    double[] deviances = loss.deviances(estimate);
    double misfit = 0;
    for (int k = 0; k < deviances.length; k++) {
      double excess = (deviances[k] - leastDeviance[k]) / inflation;
      double deviance = leastDeviance[k] + (separated.get(k) ? Math.max(0, excess) : excess);
      misfit +=
          weights[k]
              * (Double.isNaN(own[k])
                  ? deviance / pooled
                  : rows[k]
                      * Math.log(Math.max(deviance, LEAST_RSS_SHARE * leastDeviance[k]) / rows[k]));
    }
    return misfit;
  }
}
