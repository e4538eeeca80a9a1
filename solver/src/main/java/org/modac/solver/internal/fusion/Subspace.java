package org.modac.solver.internal.fusion;

import java.util.Arrays;
import org.modac.solver.internal.linalg.Cholesky;
import org.modac.solver.internal.linalg.Symmetric;
import org.modac.solver.internal.linalg.Vectors;

/**
 * The loss with some coefficients tied together and some held at zero. Newton steps come from
 * conjugate gradients, preconditioned by diagonal blocks of the reduced Hessian.
 *
 * <p>A few unknowns form one block, which is exact. Otherwise an unknown joins the block of its
 * first stratum, so that strata that are nearly singular do not slow the iteration.
 */
final class Subspace {
  static final int ZERO = -1;

  /** One block is used while factoring it costs no more than about ten products with H. */
  private static final double DIRECT = 60;

  private static final int MOST_ITERATIONS = 5000;

  /** The unknown that each coefficient follows, or {@link #ZERO}. */
  final int[] unknown;

  private final Loss loss;
  private final int size;
  private final int[][] blocks;
  private final Cholesky[] factors;
  private boolean converged = true;

  Subspace(Loss loss, int[] unknown) {
    this.loss = loss;
    this.unknown = unknown;
    size = Arrays.stream(unknown).max().orElse(ZERO) + 1;
    Layout layout = loss.layout();
    int[] counts = new int[Math.pow(size, 3) <= DIRECT * loss.work() ? 1 : layout.strata + 1];
    int[] block = new int[size];
    int[] slot = new int[size];
    Arrays.fill(block, -1);
    for (int i = 0; i < unknown.length; i++) {
      int u = unknown[i];
      if (u != ZERO && block[u] < 0) {
        int home = i < layout.fused * layout.strata ? i % layout.strata : layout.strata;
        block[u] = Math.min(home, counts.length - 1);
        slot[u] = counts[block[u]]++;
      }
    }
    blocks = new int[counts.length][];
    Arrays.setAll(blocks, b -> new int[counts[b]]);
    for (int u = 0; u < size; u++) {
      blocks[block[u]][slot[u]] = u;
    }
    factors = factor(block, slot);
  }

  private Cholesky[] factor(int[] block, int[] slot) {
    double[][][] matrices = new double[blocks.length][][];
    Arrays.setAll(matrices, b -> Symmetric.zero(blocks[b].length));
    loss.forEachEntry(
        (row, column, value) -> {
          int u = unknown[row];
          int v = unknown[column];
          if (u != ZERO && v != ZERO && block[u] == block[v]) {
            Symmetric.add(
                matrices[block[u]], slot[u], slot[v], u == v && row != column ? 2 * value : value);
          }
        });
    return Arrays.stream(matrices)
        .map(
            matrix ->
                matrix.length == 0 ? null : Cholesky.overwrite(matrix, new double[matrix.length]))
        .toArray(Cholesky[]::new);
  }

  /** Returns whether one iteration solves the equations. */
  boolean isDirect() {
    return factors.length == 1;
  }

  /** Returns whether the last solution reached its tolerance. */
  boolean converged() {
    return converged;
  }

  /**
   * Returns the flat step d within the subspace that minimises ½d'Hd − g'd, for the negative
   * gradient g. Stops when the error, in about the norm of H, has shrunk by the reduction or is
   * below the precision.
   */
  double[] solve(double[] negativeGradient, double reduction, double precision) {
    double[] solution = new double[size];
    double[] residual = collect(negativeGradient);
    double[] direction = precondition(residual);
    double error = Vectors.dot(residual, direction);
    double goal = Math.max(reduction * reduction * error, precision * precision);
    for (int iteration = 0; error > goal && iteration < MOST_ITERATIONS; iteration++) {
      double[] product = collect(loss.times(expand(direction)));
      double curvature = Vectors.dot(direction, product);
      if (!(curvature > 0)) {
        break;
      }
      Vectors.add(solution, error / curvature, direction, size);
      Vectors.add(residual, -error / curvature, product, size);
      double[] next = precondition(residual);
      double previous = error;
      error = Vectors.dot(residual, next);
      Vectors.add(next, error / previous, direction, size);
      direction = next;
    }
    converged = error <= goal;
    return expand(solution);
  }

  private double[] precondition(double[] residual) {
    double[] result = new double[size];
    for (int b = 0; b < blocks.length; b++) {
      int[] own = blocks[b];
      if (own.length > 0) {
        double[] part = new double[own.length];
        for (int i = 0; i < own.length; i++) {
          part[i] = residual[own[i]];
        }
        part = factors[b].solve(part);
        for (int i = 0; i < own.length; i++) {
          result[own[i]] = part[i];
        }
      }
    }
    return result;
  }

  private double[] collect(double[] flat) {
    double[] sums = new double[size];
    for (int i = 0; i < flat.length; i++) {
      if (unknown[i] != ZERO) {
        sums[unknown[i]] += flat[i];
      }
    }
    return sums;
  }

  private double[] expand(double[] values) {
    double[] flat = new double[unknown.length];
    for (int i = 0; i < flat.length; i++) {
      flat[i] = unknown[i] == ZERO ? 0 : values[unknown[i]];
    }
    return flat;
  }
}
