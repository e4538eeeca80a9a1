package org.modac.solver.internal.negbin;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * Gives Σ w·f(u) for any smooth f, from sums that add across blocks. Within its bin, each u hands
 * its weight to Chebyshev nodes by Lagrange's interpolation. The sum is right to rounding if f has
 * no singularity within π of the real line, as is so for log(θ + eᵘ).
 *
 * <p>An array holds several channels of weights. Its bins are in the order 0, −1, 1, −2 and so on.
 */
final class Histogram {
  private static final double WIDTH = 0.5;
  private static final int NODES = 12;

  /** Values of u beyond this, which are logarithms, count as being at it. */
  private static final double FARTHEST = 50;

  private static final double[] NODE =
      IntStream.range(0, NODES)
          .mapToDouble(k -> WIDTH / 2 * Math.cos(Math.PI * (k + 0.5) / NODES))
          .toArray();
  private static final double[] SCALE =
      IntStream.range(0, NODES)
          .mapToDouble(
              k ->
                  IntStream.range(0, NODES)
                      .filter(j -> j != k)
                      .mapToDouble(j -> 1 / (NODE[k] - NODE[j]))
                      .reduce(1, (a, b) -> a * b))
          .toArray();

  private final int start;
  private final int channels;
  private final double[] shares = new double[NODES];
  private double[] sums;

  /** The u of the present shares, and the index of its bin. */
  private double last = Double.NaN;

  private int bin;

  /** Reads or continues the bins that follow the first {@code start} entries of an array. */
  Histogram(double[] sums, int start, int channels) {
    this.sums = sums;
    this.start = start;
    this.channels = channels;
  }

  double[] sums() {
    return sums;
  }

  void add(int channel, double u, double weight) {
    if (weight == 0) {
      return;
    }
    if (u != last) {
      locate(u);
    }
    int at = start + (bin * channels + channel) * NODES;
    for (int k = 0; k < NODES; k++) {
      sums[at + k] += weight * shares[k];
    }
  }

  private void locate(double u) {
    last = u;
    double bounded = Math.max(-FARTHEST, Math.min(FARTHEST, u));
    int centre = (int) Math.rint(bounded / WIDTH);
    bin = centre < 0 ? -2 * centre - 1 : 2 * centre;
    int length = start + (bin + 1) * channels * NODES;
    if (length > sums.length) {
      sums = Arrays.copyOf(sums, length);
    }
    double distance = bounded - centre * WIDTH;
    double product = 1;
    for (int k = 0; k < NODES; k++) {
      shares[k] = SCALE[k] * product;
      product *= distance - NODE[k];
    }
    product = 1;
    for (int k = NODES - 1; k >= 0; k--) {
      shares[k] *= product;
      product *= distance - NODE[k];
    }
  }

  /** Returns Σ w·f(eᵘ) over a channel. */
  double sum(int channel, DoubleUnaryOperator f) {
    double total = 0;
    for (int index = 0; start + index * channels * NODES < sums.length; index++) {
      double centre = WIDTH * (index % 2 == 0 ? index / 2 : -(index + 1) / 2);
      int at = start + (index * channels + channel) * NODES;
      for (int k = 0; k < NODES; k++) {
        total += sums[at + k] == 0 ? 0 : sums[at + k] * f.applyAsDouble(Math.exp(centre + NODE[k]));
      }
    }
    return total;
  }
}
