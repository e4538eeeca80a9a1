package org.modac.solver.internal.strata;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.modac.solver.internal.estimate.Quadratic;
import org.modac.solver.internal.fusion.Layout;
import org.modac.solver.internal.linalg.Symmetric;
import org.modac.solver.internal.linalg.Vectors;
import org.modac.solver.internal.pass.CrossInformation;
import org.modac.solver.internal.pass.Likelihood;

/** The information between coupled strata, which their own quadratics leave out. */
final class Coupling implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Layout layout;

  /** The flat coefficients at which the pass was taken. */
  private final double[] point;

  private final double[][] between;

  private Coupling(StrataModel model, CrossInformation cross, double[] point) {
    this.point = point.clone();
    layout = model.layout;
    between = Symmetric.zero(layout.size());
    int width = cross.columns.size();
    double[][] direction = new double[layout.columns()][];
    Arrays.setAll(direction, c -> model.direction(c).over(cross.columns));
    int[][] support =
        Arrays.stream(direction)
            .map(values -> IntStream.range(0, width).filter(j -> values[j] != 0).toArray())
            .toArray(int[][]::new);
    int[] start =
        model.labels.stream().mapToInt(label -> width * cross.labels.indexOf(label)).toArray();
    for (int k = 0; k < layout.strata; k++) {
      for (int other = 0; other < k; other++) {
        for (int pair = 0; pair < direction.length * direction.length; pair++) {
          int c = pair / direction.length;
          int d = pair % direction.length;
          double overlap = 0;
          for (int i : support[c]) {
            for (int j : support[d]) {
              overlap +=
                  direction[c][i]
                      * direction[d][j]
                      * Symmetric.get(cross.overlap, start[k] + i, start[other] + j);
            }
          }
          int row = layout.index(c, k);
          int column = layout.index(d, other);
          Symmetric.add(between, row, column, row == column ? -2 * overlap : -overlap);
        }
      }
    }
  }

  /** Returns the coupling in the last pass, taken at the point; null if strata are independent. */
  static Coupling of(StrataModel model, Likelihood likelihood, double[] point) {
    return likelihood
        .crossInformation()
        .map(cross -> new Coupling(model, cross, point))
        .orElse(null);
  }

  /** Returns the whole information, from that within each stratum. */
  double[][] information(IntFunction<double[][]> within) {
    double[][] information = Symmetric.copy(between);
    for (int k = 0; k < layout.strata; k++) {
      double[][] own = within.apply(k);
      for (int c = 0; c < own.length; c++) {
        for (int d = 0; d <= c; d++) {
          Symmetric.add(information, layout.index(c, k), layout.index(d, k), own[c][d]);
        }
      }
    }
    return information;
  }

  /** Returns the flat sum of the strata's scores. */
  double[] score(IntFunction<double[]> scores) {
    double[] score = new double[layout.size()];
    for (int k = 0; k < layout.strata; k++) {
      for (int c = 0; c < layout.columns(); c++) {
        score[layout.index(c, k)] += scores.apply(k)[c];
      }
    }
    return score;
  }

  /**
   * Returns one quadratic over the flat vector, from the strata's at one and the same flat point.
   */
  Quadratic join(List<Quadratic> strata) {
    double[] at = new double[layout.size()];
    for (int k = 0; k < layout.strata; k++) {
      for (int c = 0; c < layout.columns(); c++) {
        at[layout.index(c, k)] = strata.get(k).point[c];
      }
    }
    double[] move = Vectors.plus(at, -1, point);
    double[] scoreChange = Symmetric.times(between, move);
    return new Quadratic(
        at,
        Vectors.plus(score(k -> strata.get(k).score), -1, scoreChange),
        information(k -> strata.get(k).information),
        null,
        strata.stream().mapToDouble(part -> part.deviance).sum() + Vectors.dot(move, scoreChange));
  }
}
