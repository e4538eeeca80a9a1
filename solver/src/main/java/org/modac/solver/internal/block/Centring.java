package org.modac.solver.internal.block;

import java.util.HashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.modac.solver.internal.linalg.Vectors;

/** Moves a block's numeric quantities to their origins. */
final class Centring {
  /** An origin only has to lie among the values, so the mean of this many rows will do. */
  private static final int SAMPLE = 4096;

  private Centring() {}

  /** Subtracts the origins in place, and returns all that were used. */
  static Map<String, Double> apply(Block block, Map<String, Double> given) {
    Map<String, Double> origins = new HashMap<>(given);
    int width = block.denseColumns.size();
    double[] shift = new double[width];
    for (int j = 1; j < width; j++) {
      int column = j;
      shift[j] =
          origins.computeIfAbsent(
              block.denseColumns.get(j).quantity(),
              name -> mean(block, i -> block.dense[i][column]));
    }
    for (int i = 0; i < block.size; i++) {
      Vectors.add(block.dense[i], -1, shift, width);
    }
    for (CodedTerm term : block.coded) {
      if (term.values != null) {
        double origin =
            origins.computeIfAbsent(
                term.columns.get(0).quantity(), name -> mean(block, i -> term.values[i]));
        for (int i = 0; i < block.size; i++) {
          term.values[i] -= origin;
        }
      }
    }
    return origins;
  }

  private static double mean(Block block, IntToDoubleFunction value) {
    double mean = 0;
    double total = 0;
    int taken = 0;
    for (int i = 0; i < block.size && taken < SAMPLE; i++) {
      double weight = block.outcomes.weight[i];
      if (weight > 0) {
        taken++;
        total += weight;
        mean += weight / total * (value.applyAsDouble(i) - mean);
      }
    }
    return mean;
  }
}
