package org.modac.solver.internal.survival;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.modac.solver.internal.block.Block;
import org.modac.solver.internal.block.BlockMatrix;
import org.modac.solver.internal.block.Labels;
import org.modac.solver.internal.block.Outcomes;
import org.modac.solver.internal.block.StrataSplitter;
import org.modac.solver.internal.lasso.BlockLasso;
import org.modac.solver.internal.lasso.LassoOptions;
import org.modac.solver.internal.linalg.Symmetric;
import org.modac.solver.internal.pass.BlockFitPlan;
import org.modac.solver.internal.pass.PassPlan;
import org.modac.solver.internal.pass.Summariser;
import org.modac.solver.internal.summary.Margin;
import org.modac.solver.internal.summary.Point;
import org.modac.solver.internal.summary.Summaries;
import org.modac.solver.internal.summary.Summary;
import org.modac.solver.internal.summary.Total;

/**
 * The first pass: each block is summarised at its own lasso estimate, over its own risk sets. With
 * late entry or {@code strata()} a block says little about those, so it is only described, at zero.
 */
final class BlockCoxPlan implements PassPlan {
  private static final long serialVersionUID = 1L;

  /** Each round estimates the baseline hazard, and then the coefficients given it. */
  private static final int ROUNDS = 2;

  /** Stands for log 0, the log cumulative hazard of a row censored before the first event. */
  private static final double NO_HAZARD = -50;

  // A sample keeps this many events, in all and for each column, and this part of the rows. A
  // smaller one would start the passes so far off that they need one more.
  private static final int SAMPLE_EVENTS = 16_000;
  private static final int SAMPLE_EVENTS_PER_COLUMN = 500;
  private static final int LARGEST_STRIDE = 4;

  private final Cox.Baseline baseline;
  private final LassoOptions lasso;

  private final boolean isOnlyStart;

  /** If the passes that follow converge from any start, a large block is fitted on a sample. */
  BlockCoxPlan(Cox.Baseline baseline, LassoOptions lasso, boolean isOnlyStart) {
    this.isOnlyStart = isOnlyStart;
    this.baseline = baseline;
    this.lasso = lasso;
  }

  @Override
  public Summariser start(BiConsumer<String, Summary> sink) {
    Map<String, Double> origins = new HashMap<>();
    return block -> {
      Outcomes outcomes = block.outcomes;
      double[] input = Cox.describeInput(outcomes, block.size);
      for (int i = 0; i < block.size; i++) {
        outcomes.weight[i] = Times.isAtRisk(outcomes, i) ? outcomes.weight[i] : 0;
      }
      BlockMatrix matrix = BlockMatrix.of(block, origins);
      origins.putAll(matrix.origins());
      Map<String, int[]> baselines = baselinesOf(block, matrix);
      Map<String, BlockMatrix> sorted = new LinkedHashMap<>();
      baselines.forEach((label, rows) -> sorted.put(label, matrix.select(rows)));
      double[] estimate =
          outcomes.entry == null && outcomes.baselines == null
              ? fitSample(matrix, baselines, sorted)
              : new double[matrix.columns().size()];
      Point point = new Point(matrix.origins(), matrix.columns(), estimate);
      Summary pooled =
          new Summary(matrix.columns(), matrix.origins(), Symmetric.zero(estimate.length), null);
      pooled.set(Margin.POINT, estimate.clone());
      pooled.setResponseSums(input.clone());
      sorted.forEach(
          (label, rows) -> {
            Summary summary = summarise(rows, point);
            pooled.merge(summary.copy());
            if (!label.equals(Summaries.POOLED)) {
              sink.accept(label, summary);
            }
          });
      if (baseline == Cox.Baseline.COMMON) {
        // These only say which strata there are: a shared baseline is fitted on the sorted rows.
        StrataSplitter.forEach(
            matrix,
            block.strata,
            (label, rows) -> {
              Summary count = MatrixExtras.emptySummary();
              count.set(Total.ROWS, rows.rowCounts()[0]);
              sink.accept(label, count);
            });
      }
      pooled.set(Total.BLOCKS, 1);
      pooled.set(
          Total.ZERO_WEIGHT_ROWS,
          matrix.copies() - pooled.get(Total.ROWS) - input[Cox.EMPTY_INTERVALS]);
      pooled.set(
          Total.BLOCK_PARAMETERS, (double) Arrays.stream(estimate).filter(b -> b != 0).count());
      pooled.responseSums()[Cox.UNREFINED_BLOCKS] = 1;
      BlockFitPlan.addRidge(pooled, lasso.ridge);
      TimeHistogram.record(block, pooled);
      sink.accept(Summaries.POOLED, pooled);
    };
  }

  /** Returns each baseline's rows of weight above zero, in falling time. */
  private Map<String, int[]> baselinesOf(Block block, BlockMatrix matrix) {
    Labels labels =
        block.strata == null || baseline == Cox.Baseline.COMMON
            ? new Labels(List.of(Summaries.POOLED), new int[block.size])
            : block.strata;
    StrataSplitter.checkLimits(labels.names.size(), matrix.columns().size());
    int[][] byCode = StrataSplitter.rowsByCode(labels.codes, block.size, labels.names.size());
    Map<String, int[]> baselines = new LinkedHashMap<>();
    for (int code = 0; code < byCode.length; code++) {
      int[] used =
          byCode[code] == null
              ? new int[0]
              : Arrays.stream(byCode[code]).filter(i -> block.outcomes.weight[i] > 0).toArray();
      if (used.length > 0) {
        baselines.put(labels.names.get(code), Times.order(used, block.outcomes.second));
      }
    }
    return baselines;
  }

  /** Fits the rows at even steps through each baseline's times, or all rows. */
  private double[] fitSample(
      BlockMatrix matrix, Map<String, int[]> baselines, Map<String, BlockMatrix> sorted) {
    double events = Cox.countEvents(matrix.outcomes(), matrix.size())[Cox.EVENTS];
    int needed = Math.max(SAMPLE_EVENTS, SAMPLE_EVENTS_PER_COLUMN * matrix.columns().size());
    int stride = (int) Math.min(LARGEST_STRIDE, events / needed);
    if (!isOnlyStart || stride < 2 || matrix.outcomes().frequency != null) {
      return fit(matrix, baselines, sorted);
    }
    int[] taken = new int[matrix.size() / stride + baselines.size()];
    int size = 0;
    Map<String, int[]> ranges = new LinkedHashMap<>();
    for (Map.Entry<String, int[]> rows : baselines.entrySet()) {
      int first = size;
      for (int i = 0; i < rows.getValue().length; i += stride) {
        taken[size++] = rows.getValue()[i];
      }
      ranges.put(rows.getKey(), IntStream.range(first, size).toArray());
    }
    BlockMatrix sample = matrix.select(Arrays.copyOf(taken, size));
    Map<String, BlockMatrix> parts = new LinkedHashMap<>();
    ranges.forEach((label, rows) -> parts.put(label, sample.select(rows)));
    return new Point(sample.origins(), sample.columns(), fit(sample, ranges, parts))
        .over(matrix.columns());
  }

  /**
   * Given the cumulative baseline hazard H, the Cox likelihood is that of Poisson counts with the
   * offset log H (Whitehead 1980). This alternates between estimating H and the Poisson lasso. The
   * block's offsets are overwritten meanwhile, and restored.
   */
  private double[] fit(
      BlockMatrix matrix, Map<String, int[]> baselines, Map<String, BlockMatrix> sorted) {
    double[] offset = matrix.outcomes().offset;
    double[] given = Arrays.copyOf(offset, matrix.size());
    double[] estimate = new double[matrix.columns().size()];
    Columns columns = new Columns(matrix.columns());
    for (int round = 0; round < ROUNDS; round++) {
      Point point = new Point(matrix.origins(), matrix.columns(), estimate);
      for (String label : baselines.keySet()) {
        int[] rows = baselines.get(label);
        SortedBatch batch = SortedBatch.at(sorted.get(label), point, columns);
        double[] expected =
            RiskSet.after(Double.NEGATIVE_INFINITY)
                .sweep(batch, batch.predictor, RiskSet.End.CLOSED)
                .expected;
        addLogHazards(offset, rows, batch, expected);
      }
      estimate =
          new BlockLasso(matrix, Cox.givenBaseline(), lasso).fit(round == 0 ? null : estimate);
      estimate[0] = 0;
      System.arraycopy(given, 0, offset, 0, given.length);
    }
    return estimate;
  }

  private static void addLogHazards(
      double[] offset, int[] rows, SortedBatch batch, double[] expected) {
    for (int i = 0; i < rows.length; i++) {
      offset[rows[i]] =
          batch.outcomes.offset[i]
              + (Math.max(NO_HAZARD, Math.log(expected[i] / batch.outcomes.weight[i]))
                  - batch.predictor[i]);
    }
  }

  private static Summary summarise(BlockMatrix rows, Point point) {
    Columns columns = new Columns(rows.columns());
    BaselineSums sums = new BaselineSums(columns, List.of(point), new RiskTotals(0, 1, columns));
    sums.add(SortedBatch.at(rows, point, columns), RiskSet.End.CLOSED);
    Summary summary = sums.summaries().get(0);
    summary.responseSums()[Cox.UNREFINED_BLOCKS] = 1;
    return summary;
  }
}
