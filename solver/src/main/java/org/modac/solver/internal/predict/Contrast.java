package org.modac.solver.internal.predict;

/** A linear combination of a few parameters. */
final class Contrast {
  final int[] places;
  final double[] values;
  int size;

  Contrast(int capacity) {
    places = new int[capacity];
    values = new double[capacity];
  }

  void add(int place, double value) {
    if (value != 0) {
      places[size] = place;
      values[size++] = value;
    }
  }

  double dot(double[] dense) {
    double sum = 0;
    for (int i = 0; i < size; i++) {
      sum += values[i] * dense[places[i]];
    }
    return sum;
  }
}
