package org.modac.solver.internal.fusion;

import java.io.Serializable;
import java.util.TreeMap;

/** Estimates at evenly thinned steps of a path, in bounded memory however long it grows. */
final class ThinnedPath implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The most steps kept while thinning. The selected and the last step then make 60. */
  private static final int MOST = 58;

  private final TreeMap<Double, float[]> estimates = new TreeMap<>();
  private int offered;
  private int stride = 1;

  /** Takes the next step, or passes over it. */
  void offer(double lambda, double[] estimate) {
    if (offered++ % stride == 0) {
      keep(lambda, estimate);
    }
    if (estimates.size() > MOST) {
      double[] lambdas = lambdas();
      for (int i = 1; i < lambdas.length; i += 2) {
        estimates.remove(lambdas[i]);
      }
      stride *= 2;
    }
  }

  void keep(double lambda, double[] estimate) {
    float[] rounded = new float[estimate.length];
    for (int i = 0; i < rounded.length; i++) {
      rounded[i] = (float) estimate[i];
    }
    estimates.put(lambda, rounded);
  }

  double[] lambdas() {
    return estimates.keySet().stream().mapToDouble(lambda -> lambda).toArray();
  }

  float[] of(int place) {
    float[] values = new float[estimates.size()];
    int next = 0;
    for (float[] estimate : estimates.values()) {
      values[next++] = estimate[place];
    }
    return values;
  }
}
