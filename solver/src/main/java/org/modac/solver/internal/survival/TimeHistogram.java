package org.modac.solver.internal.survival;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.modac.solver.internal.block.Block;
import org.modac.solver.internal.pass.PassPlan;
import org.modac.solver.internal.pass.Passes;
import org.modac.solver.internal.pass.Summariser;
import org.modac.solver.internal.summary.Summaries;
import org.modac.solver.internal.summary.Summary;

/**
 * A histogram of the survival times, and the rows of each stratum. The sort takes its quantiles
 * from them, so that the sorted files are of about equal size.
 */
final class TimeHistogram implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final String STRATUM = "rows of stratum ";
  private static final String OCTAVE = "times in octave ";

  /**
   * A doubling of the time has 2^8 bins, which leaves this many bits to place a time in its bin.
   */
  private static final int FINE_BITS = 24;

  private static final int BINS = 256;

  /** The strata with usable rows; only the pooled key if the fit has none. */
  final List<String> labels = new ArrayList<>();

  private final Map<String, Integer> ranks = new HashMap<>();

  /** The share of all rows in the strata before each, and then 1. */
  private final double[] strataBefore;

  private final long[] bins;
  private final double[] binsBefore;

  private TimeHistogram(SortedMap<String, Double> strata, SortedMap<Long, Double> times) {
    labels.addAll(strata.keySet());
    labels.forEach(label -> ranks.put(label, ranks.size()));
    strataBefore = sharesBefore(strata.values());
    bins = times.keySet().stream().mapToLong(bin -> bin).toArray();
    binsBefore = sharesBefore(times.values());
  }

  private static double[] sharesBefore(Collection<Double> counts) {
    double[] before = new double[counts.size() + 1];
    int next = 1;
    for (double count : counts) {
      before[next] = before[next - 1] + count;
      next++;
    }
    return Arrays.stream(before).map(rows -> rows / before[counts.size()]).toArray();
  }

  /** Counts a block's rows in a summary's extras. */
  static void record(Block block, Summary summary) {
    Map<Long, double[]> octaves = new HashMap<>();
    Map<String, double[]> strata = new HashMap<>();
    for (int i = 0; i < block.size; i++) {
      if (Times.isAtRisk(block.outcomes, i)) {
        long bin = Times.falling(block.outcomes.second[i]) >> FINE_BITS;
        octaves.computeIfAbsent(bin / BINS, unseen -> new double[BINS])[(int) (bin % BINS)]++;
        strata.computeIfAbsent(labelOf(block, i), unseen -> new double[1])[0]++;
      }
    }
    octaves.forEach((octave, counts) -> summary.extras().put(OCTAVE + octave, counts));
    strata.forEach((label, count) -> summary.extras().put(STRATUM + label, count));
  }

  static String labelOf(Block block, int row) {
    return block.strata == null
        ? Summaries.POOLED
        : block.strata.names.get(block.strata.codes[row]);
  }

  /**
   * Removes the counts from a summary, so that they are not stored. If it has none, makes a pass to
   * count.
   */
  static TimeHistogram takeFrom(Summary pooled, Passes passes) {
    Summary counted = pooled.extras().isEmpty() ? passes.run(new Counting()).pooled() : pooled;
    SortedMap<String, Double> strata = new TreeMap<>();
    SortedMap<Long, Double> times = new TreeMap<>();
    counted
        .extras()
        .forEach(
            (name, counts) -> {
              if (name.startsWith(STRATUM)) {
                strata.put(name.substring(STRATUM.length()), counts[0]);
              } else {
                long first = BINS * Long.parseLong(name.substring(OCTAVE.length()));
                IntStream.range(0, BINS)
                    .filter(bin -> counts[bin] > 0)
                    .forEach(bin -> times.put(first + bin, counts[bin]));
              }
            });
    counted.extras().clear();
    return new TimeHistogram(strata, times);
  }

  /**
   * Returns a stratum's place among the labels.
   *
   * @throws ConditionException if it was not counted
   */
  int rankOf(String label) {
    Integer rank = ranks.get(label);
    if (rank == null) {
      throw CoxCondition.NEW_STRATUM.refusal(label);
    }
    return rank;
  }

  /** Returns about what share of the rows has later times. It never falls as the time falls. */
  double shareLater(long falling) {
    int at = Arrays.binarySearch(bins, falling >> FINE_BITS);
    double within = Math.scalb((double) (falling & ((1L << FINE_BITS) - 1)), -FINE_BITS);
    return at < 0 ? binsBefore[-at - 1] : between(binsBefore, at, within);
  }

  /** Returns the share of all rows that precede a given share of one stratum's. */
  double shareBefore(int rank, double within) {
    return between(strataBefore, rank, within);
  }

  private static double between(double[] edges, int at, double share) {
    return Math.min(edges[at + 1], edges[at] + share * (edges[at + 1] - edges[at]));
  }

  private static final class Counting implements PassPlan {
    private static final long serialVersionUID = 1L;

    @Override
    public Summariser start(BiConsumer<String, Summary> sink) {
      return block -> {
        Summary summary = MatrixExtras.emptySummary();
        record(block, summary);
        sink.accept(Summaries.POOLED, summary);
      };
    }
  }
}
