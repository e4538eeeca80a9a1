package org.modac.solver.internal.estimate;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.modac.solver.internal.design.ModelColumns;
import org.modac.solver.internal.linalg.Factor;
import org.modac.solver.internal.linalg.Symmetric;
import org.modac.solver.internal.linalg.Vectors;
import org.modac.solver.internal.summary.Summary;

/** The minimum of a summary's quadratic. From block estimates it is the MODAC estimator. */
public final class Solution {
  private final Basis basis;
  private final Summary summary;
  private final double[] point;
  private final double[] step;
  private final double[][] meat;
  private final double decrement;
  private final double deviance;
  private final Factor factor;
  private double[] variances;

  private Solution(Basis basis, Summary summary, Quadratic quadratic, IntPredicate held) {
    this.basis = basis;
    this.summary = summary;
    double[] floor = basis.noise(summary);
    Arrays.setAll(floor, j -> held.test(j) ? Double.POSITIVE_INFINITY : floor[j]);
    factor = Factor.overwrite(quadratic.information, floor);
    point = quadratic.point;
    meat = quadratic.meat;
    step = factor.solve(quadratic.score);
    decrement = Math.max(0, Vectors.dot(step, quadratic.score));
    // With small weights a partial likelihood exceeds 1.
    deviance =
        Math.max(
            summary.isProfiled() ? Double.NEGATIVE_INFINITY : 0, quadratic.deviance - decrement);
  }

  /** Takes a Newton step from the coefficients at which a summary was evaluated. */
  public static Solution from(Basis basis, Summary summary, double[] point) {
    return new Solution(basis, summary, basis.reduce(summary, point), j -> false);
  }

  /** Solves any summary, with a coefficient of zero for aliased and excluded columns. */
  public static Solution of(ModelColumns model, Summary summary, IntPredicate excluded) {
    Basis basis = new Basis(model, summary.means(), excluded);
    Solution solution = new Solution(basis, summary, basis.reduce(summary), excluded);
    if (solution.rank() == basis.size()) {
      return solution;
    }
    boolean[] dropped = new boolean[basis.size()];
    double[] start = solution.point;
    for (int j = 0; j < dropped.length; j++) {
      dropped[j] = solution.isDropped(j);
      start[j] = dropped[j] ? 0 : start[j];
    }
    // A column of zeros may absorb a shift, since it then absorbs nothing.
    basis =
        new Basis(
            model,
            basis.origins(),
            j -> dropped[j] && summary.indexOf(model.columns().get(j)) >= 0);
    return new Solution(basis, summary, basis.reduce(summary, start), j -> dropped[j]);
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

  /** Returns the step's squared length d'Jd, which is also the deviance that it saves. */
  public double decrement() {
    return decrement;
  }

  /** Returns the quadratic's minimum. */
  public double deviance() {
    return deviance;
  }

  public int rank() {
    return factor.rank();
  }

  public boolean isDropped(int column) {
    return factor.isDropped(column);
  }

  /** Returns the least share of a column that the earlier ones leave unexplained. */
  public double smallestShare() {
    return factor.smallestShare();
  }

  /**
   * Returns the variances of the reported coefficients from the information, at unit dispersion.
   */
  public double[] modelVariances() {
    if (variances == null) {
      variances = factor.inverseDiagonal();
      Arrays.setAll(
          variances, j -> basis.isCorrected(j) ? varianceOf(basis.contrast(j)) : variances[j]);
    }
    return variances.clone();
  }

  private double varianceOf(double[] contrast) {
    return Vectors.dot(contrast, factor.solve(contrast));
  }

  public boolean hasSandwich() {
    return meat != null;
  }

  /** Returns the variances of the reported coefficients from the sandwich J⁻¹MJ⁻¹. */
  public double[] sandwichVariances() {

    UnaryOperator<double[]> timesMeat = Symmetric.sparseTimes(meat);
    return IntStream.range(0, basis.size())
        .mapToObj(j -> factor.solve(basis.contrast(j)))
        .mapToDouble(influence -> Vectors.dot(influence, timesMeat.apply(influence)))
        .map(variance -> Math.max(0, variance))
        .toArray();
  }
}
