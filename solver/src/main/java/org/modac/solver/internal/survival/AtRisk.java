package org.modac.solver.internal.survival;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The moments of some rows under the weights w·exp(η − scale), for each stratum that shares their
 * baseline. The scale follows the largest predictor, so that nothing overflows.
 */
final class AtRisk implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final String SCALES = "scales";

  final Moments[] members;
  double scale = -Double.MAX_VALUE;
  private final Columns columns;

  AtRisk(int count, Columns columns) {
    this.columns = columns;
    members = new Moments[count];
    Arrays.setAll(members, member -> new Moments(columns.size()));
  }

  void raiseScale(double least) {
    if (least > scale) {
      multiply(Math.exp(scale - least));
      scale = least;
    }
  }

  void multiply(double factor) {
    Arrays.stream(members).forEach(moments -> moments.multiply(factor));
  }

  /** Adds the chosen rows of a stretch. */
  void add(Stretch stretch, IntPredicate chosen) {
    int[] rows = IntStream.range(0, stretch.size).filter(chosen).toArray();
    Arrays.stream(rows).mapToDouble(i -> stretch.predictor[i]).max().ifPresent(this::raiseScale);
    double[] risk = new double[stretch.size];
    for (int i : rows) {
      risk[i] = stretch.outcomes.weight[i] * Math.exp(stretch.predictor[i] - scale);
    }
    stretch.parts.forEach(part -> members[part.member].add(part.matrix, part.pick(risk), columns));
  }

  void add(AtRisk other) {
    raiseScale(other.scale);
    for (int member = 0; member < members.length; member++) {
      members[member].add(Math.exp(other.scale - scale), other.members[member]);
    }
  }

  /** Returns Σ w·exp(η − scale). */
  double total() {
    return Arrays.stream(members).mapToDouble(moments -> moments.second[0][0]).sum();
  }

  /** Returns Σ w·exp(η − scale)·x for each member in turn. */
  double[] first() {
    return Arrays.stream(members).map(Moments::first).flatMapToDouble(Arrays::stream).toArray();
  }

  private List<double[]> arrays() {
    return Arrays.stream(members)
        .flatMap(moments -> moments.arrays().stream())
        .collect(Collectors.toList());
  }

  void writeTo(Map<String, double[]> extras) {
    extras.put(SCALES, new double[] {scale});
    RowExtras.write(arrays(), extras);
  }

  /** Takes the values that {@link #writeTo} wrote. */
  void readFrom(Map<String, double[]> extras) {
    scale = extras.get(SCALES)[0];
    RowExtras.read(extras, arrays());
  }
}
