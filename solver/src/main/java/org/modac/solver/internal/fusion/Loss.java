package org.modac.solver.internal.fusion;

import java.util.List;
import org.modac.solver.internal.estimate.Quadratic;
import org.modac.solver.internal.linalg.Vectors;

/**
 * Σ weight·deviance / (2·total) as a function of the flat vector β, which is ½β'Hβ − h'β and a
 * constant. Arrays that are returned must not be changed.
 */
public interface Loss {
  /** Returns the loss of independent strata, whose columns are in the layout's order. */
  static Loss ofStrata(Layout layout, List<Quadratic> strata, double[] weights, double total) {
    return new StrataLoss(layout, strata, weights, total);
  }

  /** Returns the loss of coupled strata, from one quadratic over the flat vector. */
  static Loss dense(Layout layout, Quadratic quadratic, double total) {
    return new DenseLoss(layout, quadratic, total);
  }

  /** Receives entries of H. */
  @FunctionalInterface
  interface Entries {
    void accept(int row, int column, double value);
  }

  Layout layout();

  double total();

  /** Returns the unweighted deviance of each stratum, or the only one if strata are coupled. */
  double[] deviances(double[] estimate);

  /** Returns h. */
  double[] linear();

  /** Returns a positive diagonal matrix that is at least H within each column. */
  double[] curvature();

  /** Writes one column's part of Hx into the same places of the target. */
  void multiply(int column, double[] x, double[] target);

  /** Visits the lower triangle of H, apart from its structural zeros. */
  void forEachEntry(Entries entries);

  /** Returns about how many multiplications Hx takes. */
  double work();

  /** Returns Hx. */
  default double[] times(double[] x) {
    double[] product = new double[x.length];
    for (int column = 0; column < layout().columns(); column++) {
      multiply(column, x, product);
    }
    return product;
  }

  /** Returns h − Hx, the negative gradient. */
  default double[] force(double[] x) {
    return Vectors.plus(linear(), -1, times(x));
  }
}
