package org.modac.solver.internal.predict;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.modac.solver.internal.design.Column;
import org.modac.solver.internal.design.Design;
import org.modac.solver.internal.estimate.Basis;
import org.modac.solver.internal.linalg.Vectors;
import org.modac.solver.internal.summary.Margin;
import org.modac.solver.internal.summary.Summary;

/**
 * The reference row m of one stratum. The link of a row x is (x − m)'β, with the variance x'Vx −
 * 2·x'Vm + m'Vm, where V is the covariance of β.
 */
final class ReferenceRow implements Serializable {
  private static final long serialVersionUID = 1L;

  /** m'β. */
  final double link;

  /** m'Vm. */
  final double variance;

  /** Vm, by column of the basis. */
  final double[] covariances;

  /** The inner products of m with the probes of the null space. */
  final double[] probed;

  ReferenceRow(
      double[] row,
      int[] places,
      double[] estimates,
      UnaryOperator<double[]> timesCovariance,
      NullSpace nullSpace) {
    double[] contrast = new double[estimates.length];
    for (int j = 0; j < row.length; j++) {
      contrast[places[j]] = row[j];
    }
    double[] product =
        Arrays.stream(row).allMatch(value -> value == 0)
            ? contrast
            : timesCovariance.apply(contrast);
    link = Vectors.dot(contrast, estimates);
    probed = nullSpace.probe(contrast);
    variance = Vectors.dot(contrast, product);
    covariances = Arrays.stream(places).mapToDouble(place -> product[place]).toArray();
  }

  /**
   * Returns the row in the basis. Under a baseline hazard it is the mean row. With cut points it is
   * the row whose raw values are zero, without its cut point. Otherwise it is zero.
   */
  static double[] rowOf(Basis basis, Summary pooled) {
    Summary summary = basis.view(pooled);
    double[] row = new double[basis.size()];
    if (!basis.model().levels(Design.CUT).isEmpty()) {
      row = basis.contrast(0);
      row[0] = 0;
    } else if (basis.model().absorbsConstant()) {
      double[] sums = summary.get(Margin.SUM);
      for (int j = 0; j < row.length; j++) {
        Column column = basis.model().columns().get(j);
        if (summary.indexOf(column) >= 0) {
          double shift = summary.origins().getOrDefault(column.quantity(), 0.0) - basis.centre(j);
          row[j] =
              (sums[summary.indexOf(column)] + shift * sums[summary.indexOf(column.anchor())])
                  / sums[0];
        }
      }
    }
    return row;
  }
}
