package org.modac.solver.internal.sort;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.modac.solver.internal.block.Block;
import org.modac.solver.internal.block.CodedTerm;
import org.modac.solver.internal.block.Labels;
import org.modac.solver.internal.block.Outcomes;
import org.modac.solver.internal.block.Visits;

/** Collects packed rows into blocks. */
public final class BlockBuilder {
  private static final int BLOCK_BYTES = 4 << 20;

  private final RowCodec codec;
  private final Map<String, Integer> strata = new LinkedHashMap<>();
  private final double[][] outcomes = new double[RowCodec.OUTCOMES][0];
  private final int[][] codes;
  private final double[][] values;
  private double[][] dense = new double[0][];
  private double[] times = new double[0];
  private int present;
  private int[] units = new int[0];
  private int[] stratumCodes = new int[0];
  private int unit;
  private int labelled;
  private int size;

  public BlockBuilder(RowCodec codec) {
    this.codec = codec;
    codes = new int[codec.coded.size()][0];
    values = new double[codec.coded.size()][0];
  }

  /** Adds a row to the current unit, and returns its time. */
  public double add(ByteBuffer row) {
    if (size == dense.length) {
      grow(Math.max(64, 2 * size));
    }
    present = row.get();
    for (int k = 0; k < outcomes.length; k++) {
      if (has(k)) {
        outcomes[k][size] = row.getDouble();
      }
    }
    times[size] = row.getDouble();
    dense[size] = dense[size] == null ? new double[codec.dense.size()] : dense[size];
    dense[size][0] = 1;
    for (int j = 1; j < codec.dense.size(); j++) {
      dense[size][j] = row.getDouble();
    }
    for (int t = 0; t < codes.length; t++) {
      codes[t][size] = row.getInt();
      if (codec.valued[t]) {
        values[t][size] = row.getDouble();
      }
    }
    units[size] = unit;
    return times[size++];
  }

  private boolean has(int outcome) {
    return (present & (1 << outcome)) != 0;
  }

  /** Ends the current unit, and puts its rows into a stratum; into none if the label is empty. */
  public void endUnit(String stratum) {
    if (!stratum.isEmpty()) {
      Arrays.fill(
          stratumCodes, labelled, size, strata.computeIfAbsent(stratum, unseen -> strata.size()));
    }
    labelled = size;
    unit++;
  }

  public boolean isFull() {
    return (long) size * codec.bytesPerRow(present) >= BLOCK_BYTES;
  }

  /** Hands over the rows of the ended units, if there are any. The arrays are then used again. */
  public void flush(Consumer<Block> sink) {
    if (size > 0) {
      List<CodedTerm> coded = new ArrayList<>();
      for (int t = 0; t < codes.length; t++) {
        coded.add(new CodedTerm(codec.coded.get(t), codes[t], codec.valued[t] ? values[t] : null));
      }
      List<double[]> arrays = new ArrayList<>();
      for (int k = 0; k < outcomes.length; k++) {
        arrays.add(has(k) ? outcomes[k] : null);
      }
      Outcomes known = new Outcomes(arrays, new Visits(new Labels(List.of(), units), times));
      sink.accept(
          new Block(
              size,
              codec.dense,
              dense,
              coded,
              known,
              strata.isEmpty() ? null : new Labels(List.copyOf(strata.keySet()), stratumCodes)));
    }
    strata.clear();
    size = 0;
    labelled = 0;
  }

  private void grow(int capacity) {
    dense = Arrays.copyOf(dense, capacity);
    units = Arrays.copyOf(units, capacity);
    times = Arrays.copyOf(times, capacity);
    stratumCodes = Arrays.copyOf(stratumCodes, capacity);
    Arrays.setAll(outcomes, i -> Arrays.copyOf(outcomes[i], capacity));
    Arrays.setAll(codes, t -> Arrays.copyOf(codes[t], capacity));
    Arrays.setAll(values, t -> Arrays.copyOf(values[t], capacity));
  }
}
