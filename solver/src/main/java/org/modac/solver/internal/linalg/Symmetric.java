package org.modac.solver.internal.linalg;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Symmetric matrices held as their lower triangle: row i is an array of i + 1 entries. */
public final class Symmetric {
  private Symmetric() {}

  public static double[][] zero(int size) {
    return grow(new double[0][], size);
  }

  /** Returns the matrix bordered with zeros. It shares the rows that it had. */
  public static double[][] grow(double[][] matrix, int size) {
    double[][] grown = Arrays.copyOf(matrix, size);
    for (int i = matrix.length; i < size; i++) {
      grown[i] = new double[i + 1];
    }
    return grown;
  }

  public static double[][] copy(double[][] matrix) {
    double[][] copy = new double[matrix.length][];
    Arrays.setAll(copy, i -> matrix[i].clone());
    return copy;
  }

  public static double get(double[][] matrix, int i, int j) {
    return i >= j ? matrix[i][j] : matrix[j][i];
  }

  public static void add(double[][] matrix, int i, int j, double value) {
    matrix[Math.max(i, j)][Math.min(i, j)] += value;
  }

  /** Adds {@code factor} times a matrix of the same size to the target. */
  public static void add(double[][] target, double factor, double[][] matrix) {
    for (int i = 0; i < matrix.length; i++) {
      Vectors.add(target[i], factor, matrix[i], i + 1);
    }
  }

  /** Adds {@code factor * x * x'} to the target. */
  public static void addOuter(double[][] target, double factor, double[] x) {
    for (int i = 0; i < target.length; i++) {
      Vectors.add(target[i], factor * x[i], x, i + 1);
    }
  }

  public static double[] column(double[][] matrix, int j) {
    return IntStream.range(0, matrix.length).mapToDouble(i -> get(matrix, i, j)).toArray();
  }

  public static double[] diagonal(double[][] matrix) {
    double[] diagonal = new double[matrix.length];
    Arrays.setAll(diagonal, i -> matrix[i][i]);
    return diagonal;
  }

  public static double[] times(double[][] matrix, double[] x) {
    double[] product = new double[matrix.length];
    for (int i = 0; i < matrix.length; i++) {
      product[i] = Vectors.dot(matrix[i], x, i + 1);
      Vectors.add(product, x[i], matrix[i], i);
    }
    return product;
  }

  /** Returns the product with the matrix as a function, which skips the zeros if they are most. */
  public static UnaryOperator<double[]> sparseTimes(double[][] matrix) {
    long entries =
        Arrays.stream(matrix).flatMapToDouble(Arrays::stream).filter(value -> value != 0).count();
    if (16 * entries > (long) matrix.length * matrix.length) {
      return x -> times(matrix, x);
    }
    int[][] places =
        IntStream.range(0, matrix.length)
            .mapToObj(i -> IntStream.range(0, i).filter(j -> matrix[i][j] != 0).toArray())
            .toArray(int[][]::new);
    return x -> {
      double[] product = new double[x.length];
      for (int i = 0; i < x.length; i++) {
        product[i] += matrix[i][i] * x[i];
        for (int j : places[i]) {
          product[i] += matrix[i][j] * x[j];
          product[j] += matrix[i][j] * x[i];
        }
      }
      return product;
    };
  }

  /** Returns {@code x' * matrix * x}. */
  public static double form(double[][] matrix, double[] x) {
    return Vectors.dot(times(matrix, x), x);
  }

  /** Returns the rows and columns at the given indices, in that order. */
  public static double[][] select(double[][] matrix, int[] indices) {
    double[][] part = zero(indices.length);
    for (int i = 0; i < indices.length; i++) {
      for (int j = 0; j <= i; j++) {
        part[i][j] = get(matrix, indices[i], indices[j]);
      }
    }
    return part;
  }
}
