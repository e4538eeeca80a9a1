package org.modac.solver.internal.strata;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.modac.solver.internal.estimate.Quadratic;
import org.modac.solver.internal.fusion.Layout;
import org.modac.solver.internal.glm.Family;
import org.modac.solver.internal.inference.WaldTest;
import org.modac.solver.internal.linalg.Cholesky;
import org.modac.solver.internal.linalg.Symmetric;
import org.modac.solver.internal.linalg.Vectors;
import org.modac.solver.internal.summary.Margin;
import org.modac.solver.internal.summary.Summary;
import org.modac.solver.internal.summary.Total;

/**
 * Rao's score test of a {@link Hypothesis}, in Neyman's C(α) form. With a sandwich it is the
 * generalised score test (Boos 1992).
 */
final class ScoreTest {
  /** A stratum's own sandwich needs this many units, and this much working weight (events). */
  private static final int ENOUGH_UNITS = 20;

  private static final double ENOUGH_WEIGHT = 10;

  /** The step in the intercept for a second difference. */
  private static final double DIFFERENCE = 0.01;

  private final Hypothesis hypothesis;
  private final StrataFit fit;
  private final NullFit at;
  private final List<EfficientScore> strata;

  /** The number of tested and common columns. */
  private final int width;

  ScoreTest(Hypothesis hypothesis, NullFit at) {
    this.hypothesis = hypothesis;
    this.at = at;
    fit = hypothesis.fit;
    width = hypothesis.order.length - hypothesis.free;
    strata =
        IntStream.range(0, fit.model.layout.strata)
            .filter(k -> !hypothesis.isVoid(k))
            .mapToObj(k -> new EfficientScore(hypothesis, at, k))
            .collect(Collectors.toList());
  }

  /** Returns the strata with an infinite estimate for a tested column but no information on it. */
  List<Integer> separatedWithoutInformation() {
    return strata.stream()
        .filter(
            part ->
                IntStream.range(0, hypothesis.tested)
                    .filter(t -> Arrays.binarySearch(part.informed, t) < 0)
                    .mapToObj(
                        t ->
                            fit.whyInestimable(hypothesis.order[hypothesis.free + t], part.stratum))
                    .anyMatch(reason -> reason == Inestimable.Reason.SEPARATED))
        // Without an event, a partial likelihood is constant whatever the rows hold.
        .filter(part -> !at.summary(part.stratum).isProfiled() || part.information[0][0] > 0)
        .map(part -> part.stratum)
        .collect(Collectors.toList());
  }

  WaldTest result(String name) {
    if (at.coupling != null) {
      return ofCoupled(name);
    }
    WaldTest rao = ofIndependent(name);
    return at.hasPasses() ? new SmallStrata(hypothesis, at, strata).correct(rao) : rao;
  }

  /**
   * Under the hypothesis a stratum's efficient score has mean S·d, for its information S and the
   * error d in the shared coefficients. The statistic is the generalised least-squares misfit of d
   * to each stratum's tested scores and to the sum of the common ones, made uncorrelated with them.
   */
  private WaldTest ofIndependent(String name) {
    int tested = hypothesis.tested;
    int common = width - tested;
    double[] designEffects = designEffects();
    // The columns of the regression are those of S, and last the score.
    double[][] products = Symmetric.zero(width + 1);
    double[][] commonColumns = new double[width + 1][common];
    double[][] commonVariance = Symmetric.zero(common);
    int df = 0;
    for (EfficientScore part : strata) {
      double[][] variance = variance(part, designEffects);
      Cholesky factor = Cholesky.of(Symmetric.select(variance, part.informed));
      double[][] columns = new double[width + 1][];
      Arrays.setAll(columns, a -> a < width ? Symmetric.column(part.information, a) : part.score);
      double[][] whitened = new double[width + 1][];
      Arrays.setAll(whitened, a -> factor.forward(pick(columns[a], part.informed)));
      addProducts(products, whitened);
      double[][] shared = new double[common][];
      Arrays.setAll(shared, c -> factor.forward(pick(variance[tested + c], part.informed)));
      for (int c = 0; c < common; c++) {
        for (int a = 0; a <= width; a++) {
          commonColumns[a][c] += columns[a][tested + c] - Vectors.dot(shared[c], whitened[a]);
        }
        for (int d = 0; d <= c; d++) {
          commonVariance[c][d] +=
              variance[tested + c][tested + d] - Vectors.dot(shared[c], shared[d]);
        }
      }
      df += factor.rank();
    }
    Cholesky factor = Cholesky.of(commonVariance);
    addProducts(
        products, Arrays.stream(commonColumns).map(factor::forward).toArray(double[][]::new));
    Cholesky normal = Cholesky.of(Arrays.copyOf(products, width));
    double[] explained = normal.forward(Arrays.copyOf(products[width], width));
    return new WaldTest(
        name,
        Math.max(0, products[width][width] - Vectors.dot(explained, explained)),
        df + factor.rank() - normal.rank(),
        WaldTest.Kind.SCORE);
  }

  private static double[] pick(double[] vector, int[] indices) {
    return Arrays.stream(indices).mapToDouble(i -> vector[i]).toArray();
  }

  private static void addProducts(double[][] products, double[][] columns) {
    for (int a = 0; a < columns.length; a++) {
      for (int b = 0; b <= a; b++) {
        products[a][b] += Vectors.dot(columns[a], columns[b]);
      }
    }
  }

  /** Returns, per column, the strata's total meat over their total information. */
  private double[] designEffects() {
    if (at.quadratics.get(0).meat == null) {
      return new double[0];
    }
    return IntStream.range(0, width)
        .mapToDouble(
            c ->
                strata.stream().mapToDouble(part -> part.meat[c][c]).sum()
                    / strata.stream().mapToDouble(part -> part.information[c][c]).sum())
        .map(effect -> effect > 0 && Double.isFinite(effect) ? effect : fit.scoreDispersion)
        .toArray();
  }

  /** Returns a stratum's own meat if it is reliable, and else its information, scaled. */
  private double[][] variance(EfficientScore part, double[] designEffects) {
    if (part.meat != null && hasReliableMeat(part.stratum)) {
      return part.meat;
    }
    double[][] variance = Symmetric.zero(width);
    Symmetric.add(variance, rateCorrection(part.stratum), part.information);
    for (int a = 0; a < width; a++) {
      for (int b = 0; b <= a; b++) {
        variance[a][b] *=
            part.meat == null
                ? fit.dispersions.of(part.stratum)
                : Math.sqrt(designEffects[a] * designEffects[b]);
      }
    }
    return variance;
  }

  /**
   * Returns the working weight at a stratum's own rate over that in its summary, or 1 if that is
   * more. A summary taken at a shrunken intercept understates the variance of the score, given the
   * stratum's events. The weight at its own rate is half the curvature of its null deviance.
   */
  private double rateCorrection(int stratum) {
    Family family = fit.pooled.family();
    Summary summary = at.summary(stratum);
    if (at.hasPasses()
        || family.isLinear()
        || !family.isCanonical()
        || !hypothesis.hasOwnIntercepts()) {
      return 1;
    }
    double[] sums = summary.responseSums();
    double intercept = family.nullIntercept(sums);
    double curvature =
        family.nullDeviance(sums, intercept + DIFFERENCE)
            - 2 * family.nullDeviance(sums, intercept)
            + family.nullDeviance(sums, intercept - DIFFERENCE);
    double ratio = curvature / (2 * DIFFERENCE * DIFFERENCE) / summary.workingSquares(0);
    return ratio > 1 && Double.isFinite(ratio) ? ratio : 1;
  }

  private boolean hasReliableMeat(int stratum) {
    Summary own = fit.joint.summary(stratum);
    int fused = fit.model.layout.fused;
    double meanWeight = own.get(Margin.SUM)[0] / own.get(Total.ROWS);
    return own.units() >= ENOUGH_UNITS + fused
        && own.workingSquares(0) >= ENOUGH_WEIGHT * meanWeight
        && IntStream.range(0, fused).allMatch(f -> fit.whyInestimable(f, stratum) == null);
  }

  /** Returns the fall in the whole quadratic's minimum when the tested columns are set free. */
  private WaldTest ofCoupled(String name) {
    Layout layout = fit.model.layout;
    Quadratic whole = at.coupling.join(at.quadratics);
    int[] places = hypothesis.places();
    int size = hypothesis.parameters();
    Quadratic equal = Hypothesis.restrict(whole, places, size);
    Cholesky restricted = Cholesky.of(equal.information);
    // A stratum without information on a column stays with the first that has some.
    int[] first = new int[hypothesis.tested];
    for (EfficientScore part : strata) {
      for (int t : part.informed) {
        if (first[t]++ > 0) {
          places[layout.index(hypothesis.order[hypothesis.free + t], part.stratum)] = size++;
        }
      }
    }
    Quadratic apart = Hypothesis.restrict(whole, places, size);
    Cholesky unrestricted = Cholesky.of(apart.information);
    return new WaldTest(
        name,
        Math.max(
            0,
            Vectors.dot(apart.score, unrestricted.solve(apart.score))
                - Vectors.dot(equal.score, restricted.solve(equal.score))),
        unrestricted.rank() - restricted.rank(),
        WaldTest.Kind.SCORE);
  }
}
