package org.modac.solver.internal.sort;

import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.modac.solver.internal.block.Block;
import org.modac.solver.internal.block.CodedTerm;
import org.modac.solver.internal.block.Outcomes;
import org.modac.solver.internal.design.Column;
import org.modac.solver.internal.design.Design;
import org.modac.solver.internal.design.Term;

/** Packs single rows for a shuffle. Levels travel as their places among those of the first pass. */
public final class RowCodec implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The number of {@link Outcomes#arrays}. A row begins with a bit for each that it has. */
  static final int OUTCOMES = 6;

  final List<Column> dense = new ArrayList<>(List.of(Column.CONSTANT));
  final List<List<Column>> coded = new ArrayList<>();
  private final Map<Column, Integer> codes = new HashMap<>();

  /** Per coded term, whether its rows have a value beside their code. */
  final boolean[] valued;

  private final int codedBytes;

  /** Creates the codec for a design whose rows had the given columns. */
  public RowCodec(Design design, List<Column> seen) {
    for (Term term : design.parts()) {
      if (term.factors().isEmpty()) {
        dense.add(term.column(List.of()));
      } else {
        List<String> key = term.column(List.of()).termKey();
        List<Column> columns =
            seen.stream()
                .filter(column -> column.termKey().equals(key))
                .collect(Collectors.toList());
        IntStream.range(0, columns.size()).forEach(code -> codes.put(columns.get(code), code));
        coded.add(columns);
      }
    }
    valued = new boolean[coded.size()];
    int bytes = 0;
    for (int t = 0; t < valued.length; t++) {
      valued[t] = coded.get(t).stream().anyMatch(column -> !column.isIndicator());
      bytes += Integer.BYTES + (valued[t] ? Double.BYTES : 0);
    }
    codedBytes = bytes;
  }

  /** Returns the size of a row with the given bits of outcomes, its time and its covariates. */
  int bytesPerRow(int present) {
    return 1 + Double.BYTES * (Integer.bitCount(present) + dense.size()) + codedBytes;
  }

  /** Returns a function from a row's index in the block to its bytes. */
  public IntFunction<byte[]> packer(Block block) {
    int[][] places =
        block.coded.stream()
            .map(
                term ->
                    term.columns.stream()
                        .mapToInt(column -> codes.getOrDefault(column, -1))
                        .toArray())
            .toArray(int[][]::new);
    Outcomes outcomes = block.outcomes;
    List<double[]> arrays = outcomes.arrays();
    int present =
        IntStream.range(0, OUTCOMES).filter(k -> arrays.get(k) != null).map(k -> 1 << k).sum();
    double[][] written = arrays.stream().filter(Objects::nonNull).toArray(double[][]::new);
    return row -> {
      ByteBuffer bytes = ByteBuffer.allocate(bytesPerRow(present)).put((byte) present);
      for (double[] values : written) {
        bytes.putDouble(values[row]);
      }
      bytes.putDouble(outcomes.visits == null ? 0 : outcomes.visits.times[row]);
      for (int j = 1; j < dense.size(); j++) {
        bytes.putDouble(block.dense[row][j]);
      }
      for (int t = 0; t < places.length; t++) {
        CodedTerm term = block.coded.get(t);
        bytes.putInt(places[t][term.codes[row]]);
        if (valued[t]) {
          bytes.putDouble(term.values[row]);
        }
      }
      return bytesOf(bytes);
    };
  }

  /** Returns the array of a buffer that was allocated for exactly its content. */
  @SuppressWarnings("ByteBufferBackingArray")
  public static byte[] bytesOf(ByteBuffer full) {
    return full.array();
  }
}
