package org.modac.solver.internal.linalg;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link Gram}'s kernel in the Vector API. A tile of the result stays in registers while a panel of
 * rows is added to it (Goto and van de Geijn 2008). Each entry gets the fused multiply-adds of the
 * plain loop in the same order, so the two agree in every bit.
 */
final class VectorGram implements Gram.Kernel {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  // A tile is eight vectors, which leaves registers to spare on every processor.
  private static final int HEIGHT = 4;
  private static final int WIDTH = 2 * LANES;

  // A panel of this many rows, over a strip of this many columns, stays in the second-level cache.
  private static final int PANEL = 64;
  private static final int STRIP = 512;

  VectorGram() {
    if (LANES < 2) {
      throw new UnsupportedOperationException("This processor has no vectors of doubles.");
    }
  }

  @Override
  public void add(
      double[][] target, int from, int to, double[][] rows, double[] weight, int first, int last) {
    double[] strip = new double[PANEL * (Math.min(STRIP, to - from) + WIDTH)];
    double[] weighted = new double[PANEL * HEIGHT];
    double[][] edge = new double[HEIGHT][WIDTH];
    for (int start = first; start < last; start += PANEL) {
      int count = Math.min(last - start, PANEL);
      for (int left = from; left < to; left += STRIP) {
        int right = Math.min(to, left + STRIP);
        pack(rows, start, count, left, right, strip);
        for (int top = left; top < to; top += HEIGHT) {
          int height = Math.min(HEIGHT, to - top);
          weigh(rows, weight, start, count, top, height, weighted);
          for (int j = left; j < Math.min(right, top + height); j += WIDTH) {
            int at = (j - left) * PANEL;
            if (height == HEIGHT && j + WIDTH <= top + 1) {
              addTile(target, top, j, weighted, strip, at, count);
            } else {
              load(target, top, height, j, edge);
              addTile(edge, 0, 0, weighted, strip, at, count);
              store(edge, target, top, height, j);
            }
          }
        }
      }
    }
  }

  /** Copies a strip so that each tile's part of it is contiguous. */
  private static void pack(
      double[][] rows, int start, int count, int left, int right, double[] strip) {
    for (int r = 0; r < count; r++) {
      for (int j = left; j < right; j += WIDTH) {
        System.arraycopy(
            rows[start + r], j, strip, (j - left) * PANEL + r * WIDTH, Math.min(WIDTH, right - j));
      }
    }
  }

  private static void weigh(
      double[][] rows, double[] weight, int start, int count, int top, int height, double[] out) {
    int lowest = top + height - 1;
    for (int r = 0; r < count; r++) {
      double[] row = rows[start + r];
      double w = weight[start + r];
      out[r * HEIGHT] = w * row[top];
      out[r * HEIGHT + 1] = w * row[Math.min(top + 1, lowest)];
      out[r * HEIGHT + 2] = w * row[Math.min(top + 2, lowest)];
      out[r * HEIGHT + 3] = w * row[lowest];
    }
  }

  /** Copies the part of a tile that lies in the triangle. The rest is computed and dropped. */
  private static void load(double[][] target, int top, int height, int j, double[][] edge) {
    for (int i = 0; i < HEIGHT; i++) {
      Arrays.fill(edge[i], 0);
      if (i < height && top + i >= j) {
        System.arraycopy(target[top + i], j, edge[i], 0, Math.min(WIDTH, top + i + 1 - j));
      }
    }
  }

  private static void store(double[][] edge, double[][] target, int top, int height, int j) {
    for (int i = Math.max(0, j - top); i < height; i++) {
      System.arraycopy(edge[i], 0, target[top + i], j, Math.min(WIDTH, top + i + 1 - j));
    }
  }

  private static void addTile(
      double[][] target, int top, int j, double[] weighted, double[] strip, int at, int count) {
    DoubleVector left0 = DoubleVector.fromArray(SPECIES, target[top], j);
    DoubleVector left1 = DoubleVector.fromArray(SPECIES, target[top + 1], j);
    DoubleVector left2 = DoubleVector.fromArray(SPECIES, target[top + 2], j);
    DoubleVector left3 = DoubleVector.fromArray(SPECIES, target[top + 3], j);
    DoubleVector right0 = DoubleVector.fromArray(SPECIES, target[top], j + LANES);
    DoubleVector right1 = DoubleVector.fromArray(SPECIES, target[top + 1], j + LANES);
    DoubleVector right2 = DoubleVector.fromArray(SPECIES, target[top + 2], j + LANES);
    DoubleVector right3 = DoubleVector.fromArray(SPECIES, target[top + 3], j + LANES);
    for (int r = 0; r < count; r++) {
      DoubleVector left = DoubleVector.fromArray(SPECIES, strip, at + r * WIDTH);
      DoubleVector right = DoubleVector.fromArray(SPECIES, strip, at + r * WIDTH + LANES);
      DoubleVector factor = DoubleVector.broadcast(SPECIES, weighted[r * HEIGHT]);
      left0 = factor.fma(left, left0);
      right0 = factor.fma(right, right0);
      factor = DoubleVector.broadcast(SPECIES, weighted[r * HEIGHT + 1]);
      left1 = factor.fma(left, left1);
      right1 = factor.fma(right, right1);
      factor = DoubleVector.broadcast(SPECIES, weighted[r * HEIGHT + 2]);
      left2 = factor.fma(left, left2);
      right2 = factor.fma(right, right2);
      factor = DoubleVector.broadcast(SPECIES, weighted[r * HEIGHT + 3]);
      left3 = factor.fma(left, left3);
      right3 = factor.fma(right, right3);
    }
    left0.intoArray(target[top], j);
    left1.intoArray(target[top + 1], j);
    left2.intoArray(target[top + 2], j);
    left3.intoArray(target[top + 3], j);
    right0.intoArray(target[top], j + LANES);
    right1.intoArray(target[top + 1], j + LANES);
    right2.intoArray(target[top + 2], j + LANES);
    right3.intoArray(target[top + 3], j + LANES);
  }
}
