package org.modac.solver.internal.fusion;

import java.util.Arrays;
import java.util.List;
import org.modac.solver.internal.estimate.Quadratic;
import org.modac.solver.internal.linalg.Vectors;

/**
 * Σ weight·deviance / (2·total) as a function of the flat vector β, which is ½β'Hβ − h'β and a
 * constant.
 */
public abstract class Loss {
  final Layout layout;

  /** h. A subclass fills it in. */
  final double[] linear;

  /** A positive diagonal matrix that is at least H within each column. A subclass fills it in. */
  final double[] curvature;

  private final double total;

  Loss(Layout layout, double total) {
    this.layout = layout;
    this.total = total;
    linear = new double[layout.size()];
    curvature = new double[layout.size()];
    Arrays.fill(curvature, Double.MIN_NORMAL);
  }

  /** Returns the loss of independent strata, whose columns are in the layout's order. */
  public static Loss ofStrata(
      Layout layout, List<Quadratic> strata, double[] weights, double total) {
    return new StrataLoss(layout, strata, weights, total);
  }

  /** Returns the loss of coupled strata, from one quadratic over the flat vector. */
  public static Loss dense(Layout layout, Quadratic quadratic, double total) {
    return new DenseLoss(layout, quadratic, total);
  }

  /** Receives entries of H. */
  @FunctionalInterface
  interface Entries {
    void accept(int row, int column, double value);
  }

  public Layout layout() {
    return layout;
  }

  public double total() {
    return total;
  }

  /** Returns the unweighted deviance of each stratum, or the only one if strata are coupled. */
  public abstract double[] deviances(double[] estimate);

  /** Writes one column's part of Hx into the same places of the target. */
  abstract void multiply(int column, double[] x, double[] target);

  /** Visits the lower triangle of H, apart from its structural zeros. */
  abstract void forEachEntry(Entries entries);

  /** Returns about how many multiplications Hx takes. */
  abstract double work();

  /** Returns Hx. */
  double[] times(double[] x) {
    double[] product = new double[x.length];
    for (int column = 0; column < layout().columns(); column++) {
      multiply(column, x, product);
    }
    return product;
  }

  /** Returns h − Hx, the negative gradient. */
  double[] negativeGradient(double[] x) {
    return Vectors.plus(linear, -1, times(x));
  }
}
