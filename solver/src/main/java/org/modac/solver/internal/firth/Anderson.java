package org.modac.solver.internal.firth;

import java.util.ArrayList;
import java.util.List;
import org.modac.solver.internal.linalg.Cholesky;
import org.modac.solver.internal.linalg.Symmetric;
import org.modac.solver.internal.linalg.Vectors;

/**
 * Anderson's acceleration of a linearly converging iteration (Walker and Ni 2011). Here a pass
 * leads to g from two points: its own, and the one that gave its leverages. Of the recent passes'
 * affine combinations this finds the one whose g is nearest to both, which is a fixed point.
 */
final class Anderson {
  private static final int MEMORY = 8;

  /** A pass is left out if the later ones explain all but this share of what it adds. */
  private static final double REDUNDANT = 1e-8;

  /** For each pass, the latest first: g, and g less each of its two points. */
  private final List<double[][]> history = new ArrayList<>();

  void forget() {
    history.clear();
  }

  /** Records a pass and returns the next point. Distances are measured by the information. */
  double[] next(double[] target, double[] point, double[] earlier, double[][] information) {
    double[][] last = {target, Vectors.plus(target, -1, point), Vectors.plus(target, -1, earlier)};
    int size = history.size();
    double[][] gram = Symmetric.zero(size);
    double[] right = new double[size];
    for (int part = 1; part < last.length; part++) {
      double[][] changes = new double[size][];
      for (int i = 0; i < size; i++) {
        changes[i] = Vectors.plus(last[part], -1, history.get(i)[part]);
        double[] scaled = Symmetric.times(information, changes[i]);
        right[i] += Vectors.dot(scaled, last[part]);
        for (int j = 0; j <= i; j++) {
          gram[i][j] += Vectors.dot(scaled, changes[j]);
        }
      }
    }
    double[] shares =
        Cholesky.overwrite(gram, Vectors.times(REDUNDANT, Symmetric.diagonal(gram))).solve(right);
    double[] next = target.clone();
    for (int i = 0; i < size; i++) {
      Vectors.add(next, shares[i], Vectors.plus(history.get(i)[0], -1, target), next.length);
    }
    history.add(0, last);
    if (history.size() > MEMORY) {
      history.remove(MEMORY);
    }
    return next;
  }
}
