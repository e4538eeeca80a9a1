package org.modac.solver.internal.estimate;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.modac.solver.internal.design.ModelColumns;
import org.modac.solver.internal.linalg.Factor;
import org.modac.solver.internal.linalg.Symmetric;
import org.modac.solver.internal.linalg.Vectors;
import org.modac.solver.internal.summary.PassEstimate;
import org.modac.solver.internal.summary.Summary;
import org.modac.solver.internal.summary.Total;

/**
 * The minimum b + J⁻¹·score of a summary's quadratic.
 *
 * <p>If the summary adds blocks k, each taken at its own lasso estimate bₖ, this is the MODAC
 * estimator (ΣJₖ)⁻¹ Σ(Jₖbₖ + scoreₖ) of Tang (2018, chapter III). If all were taken at one point,
 * it is a Newton step from there. Where J is singular, a column that the earlier ones explain is
 * dropped, as in R. Solving re-expresses the summary about the basis's origins and the point b.
 */
public final class Solution {
  private final Basis basis;
  private final Summary summary;
  private final double[] point;
  private final double[] step;
  private final double decrement;
  private final double deviance;
  private final BitSet fixed;
  private final BitSet dropped;
  private final double smallestShare;

  /** Null in a restored solution without a sandwich, until a covariance is asked for. */
  private Matrices matrices;

  private double[] variances;

  /** The information and the meat over the model's columns. J is factorised on first use. */
  private static final class Matrices {
    final double[][] meat;
    private final double[] floor;
    private double[][] information;
    private Factor factor;

    Matrices(Quadratic quadratic, double[] roundingFloor, BitSet fixed) {
      meat = quadratic.meat;
      information = quadratic.information;
      floor = roundingFloor;
      fixed.stream().forEach(j -> floor[j] = Double.POSITIVE_INFINITY);
    }

    Factor factor() {
      if (factor == null) {
        factor = Factor.overwrite(information, floor);
        information = null;
      }
      return factor;
    }
  }

  private Solution(Basis basis, Summary summary, Quadratic quadratic, BitSet fixed) {
    this.basis = basis;
    this.summary = summary;
    this.fixed = fixed;
    matrices = new Matrices(quadratic, basis.noise(summary), fixed);
    Factor factor = matrices.factor();
    point = quadratic.point;
    step = factor.solve(quadratic.score);
    decrement = Math.max(0, Vectors.dot(step, quadratic.score));
    deviance = minimum(summary, decrement);
    dropped = columnsWhere(basis, factor::isDropped);
    smallestShare = factor.smallestShare();
  }

  private Solution(Basis basis, Summary summary, PassEstimate estimate) {
    if (!estimate.terms.equals(basis.model().names())) {
      throw new IllegalArgumentException("The estimate has other terms than the model");
    }
    this.basis = basis;
    this.summary = summary;
    fixed = estimate.fixed;
    point = estimate.point;
    matrices =
        summary.meat() == null
            ? null
            : new Matrices(basis.reduce(summary, point), basis.noise(summary), fixed);
    step = estimate.step;
    decrement = estimate.decrement;
    deviance = minimum(summary, decrement);
    dropped = estimate.dropped;
    smallestShare = estimate.smallestShare;
    variances = estimate.variances;
  }

  /**
   * A negative deviance is rounding, except in a partial likelihood, which small weights can take
   * above 1.
   */
  private static double minimum(Summary summary, double decrement) {
    return Math.max(
        summary.isProfiled() ? Double.NEGATIVE_INFINITY : 0,
        summary.get(Total.DEVIANCE) - decrement);
  }

  private static BitSet columnsWhere(Basis basis, IntPredicate test) {
    BitSet columns = new BitSet();
    IntStream.range(0, basis.size()).filter(test).forEach(columns::set);
    return columns;
  }

  /** Takes a Newton step from the coefficients at which a summary was evaluated. */
  public static Solution from(Basis basis, Summary summary, double[] point) {
    return new Solution(basis, summary, basis.reduce(summary, point), new BitSet());
  }

  /**
   * Solves any summary about its columns' means, with a coefficient of zero for aliased and
   * excluded columns.
   */
  public static Solution of(ModelColumns model, Summary summary, IntPredicate excluded) {
    Basis basis = new Basis(model, summary.centres(), excluded);
    Solution solution =
        new Solution(basis, summary, basis.reduce(summary), columnsWhere(basis, excluded));
    if (solution.dropped.isEmpty()) {
      return solution;
    }
    // A dropped column keeps the coefficient it started from, so solve again from zero.
    BitSet dropped = solution.dropped;
    double[] start = solution.point;
    solution = null; // Frees a wide model's factor before the next is made.
    dropped.stream().forEach(j -> start[j] = 0);
    basis = basisWithout(dropped, model, basis.origins(), summary);
    return new Solution(basis, summary, basis.reduce(summary, start), dropped);
  }

  /** A fixed column cannot absorb centring, unless no row has it and there is nothing to absorb. */
  private static Basis basisWithout(
      BitSet fixed, ModelColumns model, Map<String, Double> origins, Summary summary) {
    return new Basis(
        model, origins, j -> fixed.get(j) && summary.indexOf(model.columns().get(j)) >= 0);
  }

  /** Returns the numbers from which, with {@link #summary}, this solution can be restored. */
  public PassEstimate toEstimate() {
    return new PassEstimate(
        basis.model().names(),
        basis.report(estimate()),
        modelVariances(),
        point,
        step,
        decrement,
        fixed,
        dropped,
        smallestShare);
  }

  /** Restores what {@link #from} found, beside the summary as that left it. Nothing is solved. */
  public static Solution restore(Basis basis, Summary summary, PassEstimate estimate) {
    return new Solution(basis, summary, estimate);
  }

  /** Restores what {@link #of} found, beside the summary as that left it. Nothing is solved. */
  public static Solution restore(ModelColumns model, Summary summary, PassEstimate estimate) {
    return restore(
        basisWithout(estimate.fixed, model, summary.origins(), summary), summary, estimate);
  }

  public Basis basis() {
    return basis;
  }

  public Summary summary() {
    return summary;
  }

  /** Returns the coefficients from which the step was taken. */
  public double[] point() {
    return point.clone();
  }

  public double[] step() {
    return step.clone();
  }

  /** Returns the minimiser, in the basis. */
  public double[] estimate() {
    return Vectors.plus(point, 1, step);
  }

  /**
   * Returns the squared Newton decrement step'J·step, which is the deviance that the step saves.
   */
  public double decrement() {
    return decrement;
  }

  /** Returns the quadratic's minimum. */
  public double deviance() {
    return deviance;
  }

  public int rank() {
    return basis.size() - dropped.cardinality();
  }

  public boolean isDropped(int column) {
    return dropped.get(column);
  }

  /** Returns the least 1 − R² of a kept column on those eliminated before it. */
  public double smallestShare() {
    return smallestShare;
  }

  /** Returns the variances c'J⁻¹c of the reported coefficients c'β, at unit dispersion. */
  public double[] modelVariances() {
    if (variances == null) {
      variances = matrices.factor().inverseDiagonal();
      Arrays.setAll(
          variances, j -> basis.isCorrected(j) ? varianceOf(basis.contrast(j)) : variances[j]);
    }
    return variances.clone();
  }

  private double varianceOf(double[] contrast) {
    return Vectors.dot(contrast, matrices.factor().solve(contrast));
  }

  /** Returns J⁻¹c, the response of a reported coefficient c'β to the score, in the basis. */
  public double[] influence(int column) {
    if (matrices == null) {
      matrices = new Matrices(basis.reduce(summary, point), basis.noise(summary), fixed);
    }
    return matrices.factor().solve(basis.contrast(column));
  }

  /**
   * Returns the function from a reported coefficient to its covariances with all of them: from the
   * sandwich if there is one, and else from J⁻¹ at unit dispersion.
   */
  public IntFunction<double[]> covariances() {
    if (!hasSandwich()) {
      return column -> basis.report(influence(column));
    }
    UnaryOperator<double[]> timesMeat = Symmetric.sparseTimes(matrices.meat);
    return column -> basis.report(matrices.factor().solve(timesMeat.apply(influence(column))));
  }

  public boolean hasSandwich() {
    return matrices != null && matrices.meat != null;
  }

  /**
   * Returns the variances of the reported coefficients from the sandwich J⁻¹MJ⁻¹ (White 1980),
   * where M adds the outer products of independent units' scores. They are too small when there are
   * few units for each coefficient.
   */
  public double[] sandwichVariances() {
    UnaryOperator<double[]> timesMeat = Symmetric.sparseTimes(matrices.meat);
    return IntStream.range(0, basis.size())
        .mapToObj(j -> matrices.factor().solve(basis.contrast(j)))
        .mapToDouble(influence -> Vectors.dot(influence, timesMeat.apply(influence)))
        .map(variance -> Math.max(0, variance))
        .toArray();
  }
}
