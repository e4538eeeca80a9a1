package org.modac.solver.internal.variation;

import java.util.Arrays;
import org.modac.solver.internal.linalg.Vectors;

/** What each stratum alone says of one coefficient: y ~ N(θ, 1/precision). */
public final class Estimates {
  final double[] value;

  /** 0 for a stratum that says nothing; its value is then of no account. */
  final double[] precision;

  public Estimates(double[] value, double[] precision) {
    this.value = value;
    this.precision = precision;
  }

  int size() {
    return value.length;
  }

  /** Returns the number of strata that say something. */
  int informative() {
    return (int) Arrays.stream(precision).filter(p -> p > 0).count();
  }

  double totalPrecision() {
    return Vectors.sum(precision, size());
  }

  /** Returns the precision of y about the mean of the θ, if they have the given variance. */
  double weight(int stratum, double variance) {
    return precision[stratum] / (1 + variance * precision[stratum]);
  }

  double totalWeight(double variance) {
    double total = 0;
    for (int k = 0; k < size(); k++) {
      total += weight(k, variance);
    }
    return total;
  }

  /** Returns the generalised least-squares mean of the θ, if they have the given variance. */
  double mean(double variance) {
    double sum = 0;
    double total = 0;
    for (int k = 0; k < size(); k++) {
      sum += weight(k, variance) * (value[k] - value[0]);
      total += weight(k, variance);
    }
    return value[0] + (total > 0 ? sum / total : 0);
  }

  /** Returns a stratum's −2 log likelihood at θ, less its least value. */
  double misfit(int stratum, double theta) {
    return precision[stratum] * (value[stratum] - theta) * (value[stratum] - theta);
  }
}
