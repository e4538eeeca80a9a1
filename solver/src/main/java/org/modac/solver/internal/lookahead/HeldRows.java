package org.modac.solver.internal.lookahead;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.IntStream;
import org.modac.solver.internal.block.Block;
import org.modac.solver.internal.block.BlockMatrix;
import org.modac.solver.internal.design.Column;
import org.modac.solver.internal.linalg.Symmetric;
import org.modac.solver.internal.summary.Summaries;
import org.modac.solver.internal.summary.Summary;
import org.modac.solver.internal.summary.Total;

/**
 * The rows of some strata, in the client's memory: the smallest, whose likelihoods are the farthest
 * from quadratic, and then those few that alone call for a pass. Each kind has a budget. A pass
 * brings the rows under keys of their own, so they never join a summary that is stored.
 */
final class HeldRows {
  /** About the most numbers in a budget: 16 MB. */
  private static final double MOST_NUMBERS = 1 << 21;

  /**
   * The largest share of the rows in a budget, so that a step on them costs far less than a pass.
   */
  private static final double MOST_SHARE = 1.0 / 8;

  /** A row's response, weight, offset, trials and frequency. */
  private static final int OUTCOMES = 5;

  private static final String KEY = "rows:";

  /** What a pass needs in order to bring the rows. */
  static final class Order implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Set<String> labels;
    private final Map<Column, Integer> places;

    private Order(Set<String> labels, Map<Column, Integer> places) {
      this.labels = Set.copyOf(labels);
      this.places = places;
    }

    boolean includes(String label) {
      return labels.contains(label);
    }

    static String keyOf(String label) {
      return KEY + label;
    }

    /** Wraps rows as an extra. Extras of one name add up, so each piece gets a name of its own. */
    Summary wrap(Block rows) {
      Summary wrapper = new Summary(List.of(Column.CONSTANT), Map.of(), Symmetric.zero(1), null);
      wrapper.extras().put(UUID.randomUUID().toString(), PackedRows.pack(rows, places));
      return wrapper;
    }
  }

  private final List<Column> columns;
  private final Map<String, Block> blocks = new HashMap<>();
  private final Map<Column, Integer> places = new HashMap<>();
  private final Map<String, Double> sizes = new HashMap<>();
  private final Set<String> ordered = new HashSet<>();

  /** The rows left in the second budget. */
  private double room;

  /** Chooses the strata, from summaries of the same rows. */
  HeldRows(Summary pooled, Map<String, Summary> strata) {
    columns = List.copyOf(pooled.columns());
    columns.forEach(column -> places.put(column, places.size()));
    double perRow = OUTCOMES + (double) columns.stream().map(Column::termKey).distinct().count();
    room = Math.min(MOST_NUMBERS / perRow, MOST_SHARE * allRows(pooled));
    strata.forEach((label, summary) -> sizes.put(label, allRows(summary)));
    double left = room;
    List<String> labels = new ArrayList<>(strata.keySet());
    labels.sort(Comparator.comparingDouble(sizes::get));
    for (String label : labels) {
      left -= sizes.get(label);
      if (left >= 0) {
        ordered.add(label);
      }
    }
  }

  private static double allRows(Summary summary) {
    return summary.get(Total.ROWS) + summary.get(Total.ZERO_WEIGHT_ROWS);
  }

  /** Has the next pass bring the rows of all these strata, if there is room for all. */
  void request(List<String> labels) {
    double rows = labels.stream().filter(label -> !isOrdered(label)).mapToDouble(sizes::get).sum();
    if (rows <= room) {
      room -= rows;
      ordered.addAll(labels);
    }
  }

  boolean isOrdered(String label) {
    return ordered.contains(label);
  }

  /** Returns what the next pass is to bring. */
  Order order() {
    return new Order(ordered, places);
  }

  /** Takes the rows from the result of a pass that had the {@link #order}. */
  void receive(Summaries result) {
    for (String label : ordered) {
      List<double[]> pieces =
          new ArrayList<>(result.byKey().get(Order.keyOf(label)).extras().values());
      // The pieces' names are random, and the order of a sum must not be.
      pieces.sort(Arrays::compare);
      blocks.put(label, PackedRows.unpack(pieces, columns));
    }
    ordered.clear();
  }

  boolean has(String label) {
    return blocks.containsKey(label);
  }

  BlockMatrix matrix(String label, Map<String, Double> origins) {
    Block block = blocks.get(label);
    return BlockMatrix.of(block.copyOf(IntStream.range(0, block.size).toArray()), origins);
  }
}
