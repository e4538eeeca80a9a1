package org.modac.solver.internal.mixed;

import java.util.Arrays;
import java.util.function.IntFunction;

/**
 * The layout of one group's sums in a flat array, in which they add across blocks and tasks. Long
 * rows over the summary's columns and log α come first: for each random column zₖ the observed
 * information and the curvature, then the determinant's slope for each pair. The pairs' expected
 * information and the scores follow.
 */
final class GroupSums {
  private final int size;
  private final int columns;
  private final int pairs;
  private final int longRows;

  GroupSums(int size, int columns) {
    this.size = size;
    this.columns = columns;
    pairs = size * (size + 1) / 2;
    longRows = (2 * size + pairs) * (columns + 1);
  }

  double[] empty() {
    return new double[longRows + pairs + size];
  }

  /** Adds row i, whose values x belong at the given places among the summary's columns. */
  void add(
      double[] sums,
      LaplaceRows rows,
      int i,
      double curvature,
      double[] z,
      double[] x,
      int[] places) {
    int pair = 0;
    for (int k = 0; k < size; k++) {
      addLong(sums, k, rows.observed[i] * z[k], rows.shapeCross[i] * z[k], x, places);
      addLong(sums, size + k, curvature * z[k], 0, x, places);
      sums[longRows + pairs + k] += rows.rows.score[i] * z[k];
      for (int l = 0; l <= k; l++) {
        double product = z[k] * z[l];
        addLong(
            sums,
            2 * size + pair,
            rows.slope[i] * product,
            rows.shapeSlope[i] * product,
            x,
            places);
        sums[longRows + pair] += rows.rows.weight[i] * product;
        pair++;
      }
    }
  }

  private void addLong(
      double[] sums, int row, double factor, double ofShape, double[] x, int[] places) {
    int first = row * (columns + 1);
    for (int j = 0; j < x.length; j++) {
      sums[first + places[j]] += factor * x[j];
    }
    sums[first + columns] += ofShape;
  }

  /** Reads the sums of a group that was evaluated at the effects {@code point}. */
  GroupMoments read(Coordinates coordinates, GroupMoments earlier, double[] point, double[] sums) {
    IntFunction<double[]> row =
        at ->
            coordinates.project(
                Arrays.copyOfRange(sums, at * (columns + 1), (at + 1) * (columns + 1)));
    double[][] cross = new double[size][];
    double[][] curvature = new double[size][];
    double[][] information = new double[size][size];
    double[][][] slopes = new double[size][size][];
    int pair = 0;
    for (int k = 0; k < size; k++) {
      cross[k] = row.apply(k);
      curvature[k] = row.apply(size + k);
      for (int l = 0; l <= k; l++) {
        slopes[k][l] = row.apply(2 * size + pair);
        slopes[l][k] = slopes[k][l];
        information[k][l] = sums[longRows + pair];
        information[l][k] = information[k][l];
        pair++;
      }
    }
    double[] score = Arrays.copyOfRange(sums, longRows + pairs, sums.length);
    return new GroupMoments(
        earlier.label,
        earlier.rows,
        point,
        score,
        cross,
        new GroupMoments.Determinant(information, slopes, curvature));
  }
}
