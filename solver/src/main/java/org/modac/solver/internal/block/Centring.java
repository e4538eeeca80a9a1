package org.modac.solver.internal.block;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.modac.solver.internal.design.Column;
import org.modac.solver.internal.linalg.Vectors;

/** Moves a block's numeric quantities to their origins. */
public final class Centring {
  /** An origin only has to lie among the values, so the mean of this many rows will do. */
  private static final int SAMPLE = 4096;

  private Centring() {}

  /** Subtracts the origins in place, and returns all that were used. */
  public static Map<String, Double> apply(Block block, Map<String, Double> given) {
    Map<String, Double> origins = new HashMap<>(given);
    Shear shear = Shear.of(given);
    Map<Column, double[]> residuals = shear.isEmpty() ? Map.of() : residuals(block, shear, given);
    int width = block.denseColumns.size();
    double[] shift = new double[width];
    for (int j = 1; j < width; j++) {
      int column = j;
      shift[j] =
          origins.computeIfAbsent(
              block.denseColumns.get(j).quantity(),
              name -> mean(block, i -> block.dense[i][column]));
    }
    subtract(block.dense, block.size, shift);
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
    if (!residuals.isEmpty()) {
      overwrite(block, residuals);
    }
    return origins;
  }

  private static void subtract(double[][] rows, int size, double[] shift) {
    for (int i = 0; i < size; i++) {
      Vectors.add(rows[i], -1, shift, shift.length);
    }
  }

  /** Returns the values of the sheared terms, each under its first column. */
  private static Map<Column, double[]> residuals(
      Block block, Shear shear, Map<String, Double> origins) {
    Map<List<String>, IntToDoubleFunction> values = new HashMap<>();
    List<Column> terms = new ArrayList<>(block.denseColumns);
    for (int j = 0; j < terms.size(); j++) {
      int column = j;
      values.put(terms.get(j).termKey(), i -> block.dense[i][column]);
    }
    for (CodedTerm term : block.coded) {
      if (term.values != null) {
        terms.add(term.columns.get(0));
        values.put(term.columns.get(0).termKey(), i -> term.values[i]);
      }
    }
    terms.removeIf(term -> !shear.quantities().contains(term.quantity()));
    Map<Column, double[]> residuals = new HashMap<>();
    for (Column term : terms) {
      Map<String, Double> regression = shear.multiples(term.quantity());
      double[] multiples = regression.values().stream().mapToDouble(m -> m).toArray();
      IntToDoubleFunction[] sources =
          regression.keySet().stream()
              .map(quantity -> values.get(term.with(quantity).termKey()))
              .toArray(IntToDoubleFunction[]::new);
      IntToDoubleFunction own = values.get(term.termKey());
      double origin = origins.get(term.quantity());
      double[] earlier = new double[sources.length];
      double[] result = new double[block.size];
      for (int i = 0; i < block.size; i++) {
        for (int k = 0; k < sources.length; k++) {
          earlier[k] = sources[k].applyAsDouble(i);
        }
        result[i] = Shear.residual(own.applyAsDouble(i), origin, multiples, earlier);
      }
      residuals.put(term, result);
    }
    return residuals;
  }

  private static void overwrite(Block block, Map<Column, double[]> residuals) {
    for (int j = 1; j < block.denseColumns.size(); j++) {
      double[] values = residuals.get(block.denseColumns.get(j));
      for (int i = 0; values != null && i < block.size; i++) {
        block.dense[i][j] = values[i];
      }
    }
    for (CodedTerm term : block.coded) {
      if (term.values != null && residuals.containsKey(term.columns.get(0))) {
        System.arraycopy(residuals.get(term.columns.get(0)), 0, term.values, 0, block.size);
      }
    }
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
