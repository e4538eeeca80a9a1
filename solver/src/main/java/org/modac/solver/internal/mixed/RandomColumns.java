package org.modac.solver.internal.mixed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.modac.solver.internal.block.Shear;
import org.modac.solver.internal.design.Column;
import org.modac.solver.internal.design.Design;
import org.modac.solver.internal.design.ModelColumns;
import org.modac.solver.internal.linalg.Cholesky;
import org.modac.solver.internal.linalg.Symmetric;
import org.modac.solver.internal.linalg.Vectors;
import org.modac.solver.internal.summary.Summary;

/**
 * The columns of Z, made orthonormal within each block so that units and origins do not matter, and
 * the place of each parameter θ in the lower triangles of Λ's blocks.
 */
final class RandomColumns {
  /** With more, a numerical Hessian in θ takes too long. */
  private static final int MAX_COLUMNS = 8;

  final List<String> names = new ArrayList<>();
  final List<Integer> blocks = new ArrayList<>();

  /** Each orthonormal column as a combination of the summary's columns. */
  final double[][] vectors;

  /** The upper triangle that turns effects of the orthonormal columns into the user's. */
  final double[][] toUser;

  /** The row and column of each parameter. */
  private final List<int[]> places = new ArrayList<>();

  /**
   * Builds the columns.
   *
   * @param isOneGroup whether no variance is estimated, so that an aliased column may stay, as zero
   */
  RandomColumns(Design design, Summary pooled, boolean isOneGroup) {
    List<Column> columns = new ArrayList<>();
    for (int block = 0; block < design.randomBlocks().size(); block++) {
      ModelColumns own = ModelColumns.of(design.randomBlocks().get(block), pooled.columns());
      columns.addAll(own.columns());
      names.addAll(own.names());
      blocks.addAll(Collections.nCopies(own.columns().size(), block));
    }
    if (size() > MAX_COLUMNS) {
      throw MixedCondition.TOO_MANY_COLUMNS.refusal(size(), MAX_COLUMNS);
    }
    vectors = new double[size()][];
    toUser = new double[size()][size()];
    for (int j = 0; j < size(); j++) {
      vectors[j] = asGiven(pooled, columns.get(j));
      if (!orthonormalise(j, columns.get(j), pooled)) {
        if (!isOneGroup) {
          throw MixedCondition.ALIASED.refusal(names.get(j));
        }
        Arrays.fill(vectors[j], 0);
      }
      for (int k = blocks.indexOf(blocks.get(j)); k <= j; k++) {
        places.add(new int[] {j, k});
      }
    }
  }

  /** Adds back what the summary's origins and shear took from a column. */
  private static double[] asGiven(Summary pooled, Column column) {
    double[] vector = new double[pooled.columns().size()];
    if (pooled.indexOf(column) < 0) {
      return vector;
    }
    vector[pooled.indexOf(column)] = 1;
    if (!column.isIndicator()) {
      vector[pooled.indexOf(column.anchor())] = pooled.origins().get(column.quantity());
      Shear.of(pooled.origins())
          .multiples(column.quantity())
          .forEach(
              (earlier, multiple) ->
                  Vectors.add(
                      vector, multiple, asGiven(pooled, column.with(earlier)), vector.length));
    }
    return vector;
  }

  /**
   * Gram and Schmidt's method, in the mean over the rows with their working weights. Returns false
   * if the column is aliased.
   */
  private boolean orthonormalise(int j, Column column, Summary pooled) {
    double[][] information = pooled.information();
    double total = information[0][0];
    double[] vector = vectors[j];
    toUser[j][j] = 1;
    for (int k = blocks.indexOf(blocks.get(j)); k < j; k++) {
      double share = Vectors.dot(Symmetric.times(information, vectors[k]), vector) / total;
      Vectors.add(vector, -share, vectors[k], vector.length);
      for (int i = 0; i <= k; i++) {
        toUser[i][j] -= share * toUser[i][k];
      }
    }
    double squares = Symmetric.form(information, vector);
    if (!(squares > Cholesky.TOLERANCE * pooled.workingSquares(pooled.indexOf(column)))) {
      return false;
    }
    double scale = Math.sqrt(total / squares);
    vectors[j] = Vectors.times(scale, vector);
    for (int i = 0; i <= j; i++) {
      toUser[i][j] *= scale;
    }
    return true;
  }

  int size() {
    return names.size();
  }

  int parameters() {
    return places.size();
  }

  boolean isDiagonal(int parameter) {
    return places.get(parameter)[0] == places.get(parameter)[1];
  }

  double[][] lambda(double[] theta) {
    double[][] lambda = new double[size()][size()];
    for (int i = 0; i < parameters(); i++) {
      lambda[places.get(i)[0]][places.get(i)[1]] = theta[i];
    }
    return lambda;
  }

  /** Returns, per parameter, a change that matters: in proportion to it and its row's diagonal. */
  double[] scales(double[] theta, double least) {
    double[][] lambda = lambda(theta);
    return IntStream.range(0, parameters())
        .mapToDouble(
            i -> {
              int row = places.get(i)[0];
              return least + Math.max(Math.abs(theta[i]), Math.abs(lambda[row][row]));
            })
        .toArray();
  }

  /** Returns the loadings of one of the user's columns on u. Their length is its τ/σ. */
  double[] loadings(double[][] lambda, int column) {
    double[] loadings = new double[size()];
    for (int k = 0; k < size(); k++) {
      Vectors.add(loadings, toUser[column][k], lambda[k], size());
    }
    return loadings;
  }
}
