package org.modac.solver.internal.mixed;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.modac.solver.internal.estimate.Solution;
import org.modac.solver.internal.fit.PooledFit;
import org.modac.solver.internal.linalg.Cholesky;
import org.modac.solver.internal.linalg.Symmetric;
import org.modac.solver.internal.linalg.Vectors;
import org.modac.solver.internal.summary.Margin;
import org.modac.solver.internal.summary.Summary;
import org.modac.solver.internal.summary.Total;

/**
 * Turns the estimates into a pooled fit. Its summary is the quadratic in the fixed effects that is
 * left when all else is integrated or profiled out, and carries the {@link MixedFit}.
 */
final class MixedResult {
  final Expansion.Profile profile;

  /** The fixed effects over the whole basis. */
  final double[] estimate;

  /** The information on θ, in units of the search's scales, and its factor. */
  final double[][] thetaInformation;

  final Cholesky thetaFactor;

  private final Expansion expansion;
  private final Coordinates coordinates;
  private final RandomColumns random;
  private final VarianceSearch search;
  private final TauIntervals.Scale scale;
  private final double[] theta;
  private final double sigma;
  private final Summary summary;
  private TauIntervals.Correction correction = (column, tau, ends) -> ends;

  MixedResult(
      Expansion expansion, VarianceSearch search, TauIntervals.Scale scale, double[] theta) {
    this.expansion = expansion;
    this.search = search;
    this.scale = scale;
    this.theta = theta;
    coordinates = expansion.coordinates;
    random = coordinates.random;
    profile = expansion.at(theta);
    sigma = scale.sigma(profile);
    estimate = coordinates.widen(Vectors.plus(expansion.fixed.point, 1, profile.step));
    thetaInformation = search.information(theta);
    // Λ = 0 is known as well as it can be, and where the criterion is flat its Hessian is rounding.
    thetaFactor =
        Cholesky.of(Descent.largest(theta) > 0 ? thetaInformation : Symmetric.zero(theta.length));
    summary = coordinates.pooled.copy();
    summary.extras().clear();
    summary.set(Total.PEARSON, sigma * sigma * summary.get(Total.ROWS));
  }

  void put(String key, double... values) {
    summary.extras().put(key, values);
  }

  void correctIntervals(TauIntervals.Correction value) {
    correction = value;
  }

  void setPearson(double value) {
    summary.set(Total.PEARSON, value);
  }

  double[][] derivatives(UnaryOperator<double[]> function) {
    return search.descent.derivatives(function, theta);
  }

  PooledFit.Convergence convergence(
      double[] onePass, BitSet separated, List<Double> steps, boolean converged) {
    BitSet aliased = new BitSet();
    IntStream.range(0, estimate.length).filter(coordinates.start::isDropped).forEach(aliased::set);
    return new PooledFit.Convergence(
        coordinates.basis.report(onePass), aliased, separated, steps, converged);
  }

  /**
   * Returns the fit.
   *
   * @param information on the fixed effects, at unit dispersion
   * @param constant what the criterion lacks of −2 log L
   */
  PooledFit finish(
      Mixed family, double[][] information, double constant, PooledFit.Convergence convergence) {
    int parameters = theta.length + (family.estimatesDispersion() || family.estimatesTheta ? 1 : 0);
    put(
        MixedFit.LIKELIHOOD,
        -(scale.criterion(profile, sigma) + constant) / 2,
        parameters,
        sigma,
        expansion.groups.size());
    if (IntStream.range(0, theta.length).anyMatch(i -> random.isDiagonal(i) && theta[i] == 0)) {
      put(MixedFit.SINGULAR);
    }
    put(MixedFit.CONFIDENCE, family.confidence);
    putTerms(family.confidence);
    putGroups();
    summary.setMatrices(overAllColumns(information), null);
    summary.set(Margin.POINT, coordinates.basis.point(estimate).over(summary.columns()));
    summary.set(Margin.SCORE, new double[summary.columns().size()]);
    summary.set(Total.DEVIANCE, profile.deviance);
    summary.set(Total.EVALUATED_DEVIANCE, profile.deviance);
    return new PooledFit(family, Solution.from(coordinates.basis, summary, estimate), convergence);
  }

  private void putTerms(double confidence) {
    double[][] lambda = random.lambda(theta);
    TauIntervals intervals =
        new TauIntervals(expansion, search, scale, theta, thetaFactor, confidence);
    for (int j = 0; j < random.size(); j++) {
      DoubleStream.Builder values = DoubleStream.builder().add(j).add(random.blocks.get(j));
      Arrays.stream(
              summary.extras().containsKey(MixedFit.ABSORBED)
                  ? new double[] {0, Double.NaN}
                  : intervals.of(j, correction))
          .forEach(values);
      for (int k = 0; k < random.size(); k++) {
        values.add(
            sigma * sigma * Vectors.dot(random.loadings(lambda, j), random.loadings(lambda, k)));
      }
      put(MixedFit.TERM + random.names.get(j), values.build().toArray());
    }
  }

  private void putGroups() {
    Conditional conditional = new Conditional(random.lambda(theta), coordinates.width);
    double[][] fromReported = new double[estimate.length][];
    Arrays.setAll(
        fromReported,
        j ->
            coordinates.narrow(
                coordinates.basis.fromReported(Coordinates.unit(estimate.length, j))));
    for (GroupMoments group : expansion.groups) {
      conditional.take(group);
      double[] mode = times(random.toUser, conditional.modeAfter(profile.step));
      double[][] sensitivity = new double[random.size()][];
      Arrays.setAll(sensitivity, j -> times(fromReported, combination(conditional.sensitivity, j)));
      if (group.determinant != null) {
        conditional.invert(group.determinant.information, 0);
      }
      double[][] covariance = new double[random.size()][];
      Arrays.setAll(
          covariance,
          j ->
              Vectors.times(
                  sigma * sigma, times(random.toUser, combination(conditional.covariance, j))));
      put(
          MixedFit.GROUP + group.label,
          new GroupEffect(group.rows, mode, covariance, sensitivity).pack());
    }
  }

  /** Combines the orthonormal columns' rows into that of one of the user's columns. */
  private double[] combination(double[][] rows, int column) {
    double[] sum = new double[rows[0].length];
    for (int k = 0; k < rows.length; k++) {
      Vectors.add(sum, random.toUser[column][k], rows[k], sum.length);
    }
    return sum;
  }

  /**
   * A summary has a column for every level. Each is replaced by its regression on the fixed
   * columns, so that the information still follows a change of origins or of reference levels.
   */
  private double[][] overAllColumns(double[][] information) {
    double[][] products = new double[coordinates.shape][];
    Arrays.setAll(
        products, j -> Symmetric.times(coordinates.pooled.information(), coordinates.fixed[j]));
    double[][] plain = new double[coordinates.shape][];
    Arrays.setAll(plain, j -> times(Arrays.copyOf(coordinates.fixed, j + 1), products[j]));
    Cholesky factor = Cholesky.of(plain);
    double[][] regressions = new double[summary.columns().size()][];
    Arrays.setAll(
        regressions,
        i -> factor.solve(Arrays.stream(products).mapToDouble(row -> row[i]).toArray()));
    double[][] whole = new double[regressions.length][];
    Arrays.setAll(
        whole,
        i ->
            times(Arrays.copyOf(regressions, i + 1), Symmetric.times(information, regressions[i])));
    return whole;
  }

  private static double[] times(double[][] rows, double[] vector) {
    double[] product = new double[rows.length];
    Arrays.setAll(product, i -> Vectors.dot(rows[i], vector));
    return product;
  }
}
