package org.modac.solver.internal.linalg;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Factors a matrix with a large diagonal block, as the levels of one factor make. Eliminating that
 * block first costs time linear in its size, where the columns' own order would cost its cube.
 */
final class ArrowFactor implements Factor {
  private static final int SMALLEST_BLOCK = 100;

  private final int start;

  /** The block's reciprocal diagonal; 0 for a dropped column. */
  private final double[] reciprocal;

  /** The indices of the other columns. */
  private final int[] rest;

  /** Per column of the block, its entries in the other columns. */
  private final double[][] cross;

  private final Cholesky complement;
  private double smallestShare = 1;

  private ArrowFactor(double[][] matrix, double[] floor, int start, int end) {
    this.start = start;
    rest = IntStream.range(0, matrix.length).filter(j -> j < start || j >= end).toArray();
    reciprocal =
        IntStream.range(start, end)
            .mapToDouble(j -> matrix[j][j] > floor[j] ? 1 / matrix[j][j] : 0)
            .toArray();
    cross =
        IntStream.range(start, end)
            .mapToObj(
                j -> Arrays.stream(rest).mapToDouble(i -> Symmetric.get(matrix, i, j)).toArray())
            .toArray(double[][]::new);
    double[][] reduced = Symmetric.select(matrix, rest);
    Gram.add(reduced, 0, rest.length, cross, Vectors.times(-1, reciprocal), 0, cross.length);
    for (int i = 0; i < rest.length; i++) {
      double share = reduced[i][i] / matrix[rest[i]][rest[i]];
      smallestShare = share > Cholesky.TOLERANCE ? Math.min(smallestShare, share) : smallestShare;
    }
    complement =
        Cholesky.overwrite(
            reduced,
            Arrays.stream(rest)
                .mapToDouble(j -> Math.max(floor[j], Cholesky.TOLERANCE * matrix[j][j]))
                .toArray());
  }

  /**
   * Returns the factor, unless there is no such block or the order would change what is dropped.
   */
  static Optional<Factor> of(double[][] matrix, double[] floor) {
    int start = 0;
    int end = 0;
    int from = 0;
    for (int i = 0; i < matrix.length; i++) {
      int last = i - 1;
      while (last >= from && matrix[i][last] == 0) {
        last--;
      }
      from = last + 1;
      if (i + 1 - from > end - start) {
        start = from;
        end = i + 1;
      }
    }
    if (end - start < SMALLEST_BLOCK) {
      return Optional.empty();
    }
    ArrowFactor factor = new ArrowFactor(matrix, floor, start, end);
    Cholesky leading = Cholesky.overwrite(Symmetric.copy(Arrays.copyOf(matrix, start)), floor);
    return IntStream.range(0, start).allMatch(j -> leading.isDropped(j) == factor.isDropped(j))
        ? Optional.of(factor)
        : Optional.empty();
  }

  @Override
  public boolean isDropped(int column) {
    int at = Arrays.binarySearch(rest, column);
    return at >= 0 ? complement.isDropped(at) : reciprocal[column - start] == 0;
  }

  @Override
  public int rank() {
    return complement.rank() + (int) Arrays.stream(reciprocal).filter(value -> value > 0).count();
  }

  @Override
  public double smallestShare() {
    return Math.min(smallestShare, complement.smallestShare());
  }

  @Override
  public double[] solve(double[] b) {
    double[] reduced = Arrays.stream(rest).mapToDouble(j -> b[j]).toArray();
    for (int j = 0; j < cross.length; j++) {
      Vectors.add(reduced, -reciprocal[j] * b[start + j], cross[j], reduced.length);
    }
    double[] others = complement.solve(reduced);
    return join(others, j -> reciprocal[j] * (b[start + j] - Vectors.dot(cross[j], others)));
  }

  @Override
  public double[] inverseDiagonal() {
    return join(
        complement.inverseDiagonal(),
        j -> {
          double[] through = complement.forward(cross[j]);
          return reciprocal[j] * (1 + reciprocal[j] * Vectors.dot(through, through));
        });
  }

  private double[] join(double[] others, IntToDoubleFunction inBlock) {
    double[] whole = new double[rest.length + cross.length];
    for (int i = 0; i < rest.length; i++) {
      whole[rest[i]] = others[i];
    }
    for (int j = 0; j < cross.length; j++) {
      whole[start + j] = inBlock.applyAsDouble(j);
    }
    return whole;
  }
}
