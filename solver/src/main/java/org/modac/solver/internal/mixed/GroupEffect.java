package org.modac.solver.internal.mixed;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/** One group's departures b from the fixed effects, with an entry for each random column. */
public final class GroupEffect {
  public final double rows;

  /** The conditional modes, as lme4's {@code ranef}. */
  public final double[] estimate;

  /** Their covariance given the fixed effects, as lme4's {@code postVar}. */
  public final double[][] covariance;

  /** Per random column, the derivative of its mode in each reported fixed coefficient. */
  public final double[][] sensitivity;

  GroupEffect(double rows, double[] estimate, double[][] covariance, double[][] sensitivity) {
    this.rows = rows;
    this.estimate = estimate;
    this.covariance = covariance;
    this.sensitivity = sensitivity;
  }

  static GroupEffect unpack(double[] packed, int terms) {
    int width = (packed.length - 1) / terms;
    double[] estimate = new double[terms];
    double[][] covariance = new double[terms][];
    double[][] sensitivity = new double[terms][];
    for (int j = 0; j < terms; j++) {
      int first = 1 + j * width;
      estimate[j] = packed[first];
      covariance[j] = Arrays.copyOfRange(packed, first + 1, first + 1 + terms);
      sensitivity[j] = Arrays.copyOfRange(packed, first + 1 + terms, first + width);
    }
    return new GroupEffect(packed[0], estimate, covariance, sensitivity);
  }

  double[] pack() {
    DoubleStream.Builder packed = DoubleStream.builder().add(rows);
    for (int j = 0; j < estimate.length; j++) {
      packed.add(estimate[j]);
      Arrays.stream(covariance[j]).forEach(packed);
      Arrays.stream(sensitivity[j]).forEach(packed);
    }
    return packed.build().toArray();
  }
}
