package org.modac.solver.internal.linalg;

/** Dense vector loops, written so that the JIT compiler can vectorise them. */
public final class Vectors {
  private Vectors() {}

  /** Returns the inner product of the first {@code length} entries. */
  public static double dot(double[] x, double[] y, int length) {
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    int i = 0;
    for (; i + 3 < length; i += 4) {
      a += x[i] * y[i];
      b += x[i + 1] * y[i + 1];
      c += x[i + 2] * y[i + 2];
      d += x[i + 3] * y[i + 3];
    }
    for (; i < length; i++) {
      a += x[i] * y[i];
    }
    return (a + b) + (c + d);
  }

  public static double dot(double[] x, double[] y) {
    return dot(x, y, x.length);
  }

  /** Adds {@code factor} times the first {@code length} entries of {@code x} to the target. */
  public static void add(double[] target, double factor, double[] x, int length) {
    for (int i = 0; i < length; i++) {
      target[i] += factor * x[i];
    }
  }

  /** Returns {@code x + factor * y}. */
  public static double[] plus(double[] x, double factor, double[] y) {
    double[] sum = x.clone();
    add(sum, factor, y, y.length);
    return sum;
  }

  /** Returns {@code factor * x}. */
  public static double[] times(double factor, double[] x) {
    return plus(new double[x.length], factor, x);
  }

  /** Returns the sum of the first {@code length} entries. */
  public static double sum(double[] x, int length) {
    double total = 0;
    for (int i = 0; i < length; i++) {
      total += x[i];
    }
    return total;
  }
}
