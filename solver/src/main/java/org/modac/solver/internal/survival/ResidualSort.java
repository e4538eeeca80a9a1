package org.modac.solver.internal.survival;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.modac.solver.internal.block.Block;
import org.modac.solver.internal.block.Labels;
import org.modac.solver.internal.block.Outcomes;
import org.modac.solver.internal.block.StrataSplitter;
import org.modac.solver.internal.linalg.Gram;
import org.modac.solver.internal.linalg.Symmetric;
import org.modac.solver.internal.linalg.Vectors;
import org.modac.solver.internal.pass.PassPlan;
import org.modac.solver.internal.pass.Passes;
import org.modac.solver.internal.pass.Summariser;
import org.modac.solver.internal.sort.RowCodec;
import org.modac.solver.internal.sort.SortPlan;
import org.modac.solver.internal.summary.Summaries;
import org.modac.solver.internal.summary.Summary;
import org.modac.solver.internal.summary.Total;

/**
 * Brings together the parts of each unit's score residual, which a sweep finds at different times
 * and in different files. A unit is a cluster, or else a row with any that equal it. Each becomes
 * one row of the sorted blocks, whose outer products are the meat of Lin and Wei (1989).
 */
final class ResidualSort implements SortPlan {
  private static final long serialVersionUID = 1L;

  private final LinearPredictors predictors;
  private final Inheritance inheritance;
  private final boolean isClustered;

  ResidualSort(LinearPredictors predictors, Inheritance inheritance, boolean isClustered) {
    this.predictors = predictors;
    this.inheritance = inheritance;
    this.isClustered = isClustered;
  }

  /**
   * Returns each stratum's meat and number of clusters, from the files of an {@link IntervalSort}.
   */
  Summaries meats(Passes sorted) {
    return sorted.sort(this).run(new Meats(predictors, isClustered));
  }

  /**
   * The key is the unit. The value is the stratum, the rows that join, and the part of the
   * residual.
   */
  @Override
  public Consumer<Block> scatter(BiConsumer<byte[], byte[]> sink) {
    Summariser sweep =
        new IntervalSweep(predictors, inheritance) {
          @Override
          void apply(Change change, SortedBatch batch, int row) {
            fitted.apply(change, batch, row, batch.predictor[row]);
            double[] residual = fitted.residual(change, batch, row);
            String unit = batch.outcomes.visits.subjects.nameOf(row);
            byte[] name = Texts.pack(unit);
            ByteBuffer value =
                ByteBuffer.allocate(Integer.BYTES + Double.BYTES * (1 + residual.length));
            value
                .putInt(stratum)
                .putDouble(change == Change.JOINS ? batch.outcomes.copies(row) : 0);
            value.asDoubleBuffer().put(residual);
            sink.accept(
                RowCodec.bytesOf(
                    ByteBuffer.allocate(Integer.BYTES + name.length)
                        .putInt(Texts.position(unit))
                        .put(name)),
                RowCodec.bytesOf(value));
          }
        };
    return sweep::accept;
  }

  @Override
  public Gatherer gather(Consumer<Block> sink) {
    return new Units(sink);
  }

  private final class Units implements Gatherer {
    /** The numbers in a block. */
    private static final int BLOCK_ENTRIES = 1 << 18;

    private final Consumer<Block> sink;
    private final List<double[]> residuals = new ArrayList<>();
    private final List<String> strata = new ArrayList<>();
    private String unit;
    private String stratum;
    private double copies;
    private double[] sum;

    Units(Consumer<Block> sink) {
      this.sink = sink;
    }

    @Override
    public void accept(ByteBuffer key, ByteBuffer value) {
      key.getInt();
      String next = Texts.unpack(key);
      String label = predictors.strataOf(value.getInt()).get(0);
      if (!next.equals(unit)) {
        endUnit();
        unit = next;
        stratum = label;
        copies = 0;
        sum = new double[predictors.columns.size()];
      } else if (!label.equals(stratum)) {
        throw CoxCondition.CLUSTER_IN_TWO_STRATA.refusal(unit, stratum, label);
      }
      copies += value.getDouble();
      for (int j = 0; j < sum.length; j++) {
        sum[j] += value.getDouble();
      }
    }

    /** Without clusters, k equal rows with the sum s have the outer products k·(s/k)(s/k)'. */
    private void endUnit() {
      if (unit != null) {
        residuals.add(isClustered ? sum : Vectors.times(1 / Math.sqrt(copies), sum));
        strata.add(stratum);
        if (residuals.size() * sum.length >= BLOCK_ENTRIES) {
          flush();
        }
      }
    }

    private void flush() {
      if (!residuals.isEmpty()) {
        sink.accept(
            new Block(
                residuals.size(),
                predictors.columns.list,
                residuals.toArray(new double[0][]),
                List.of(),
                new Outcomes(null, null, null, null),
                Labels.of(strata)));
      }
      residuals.clear();
      strata.clear();
    }

    @Override
    public void finish() {
      endUnit();
      unit = null;
      flush();
    }
  }

  private static final class Meats implements PassPlan {
    private static final long serialVersionUID = 1L;

    private final LinearPredictors predictors;
    private final boolean isClustered;

    Meats(LinearPredictors predictors, boolean isClustered) {
      this.predictors = predictors;
      this.isClustered = isClustered;
    }

    @Override
    public Summariser start(BiConsumer<String, Summary> sink) {
      int width = predictors.columns.size();
      return block -> {
        double[] ones = new double[block.size];
        Arrays.fill(ones, 1);
        int[][] rows =
            StrataSplitter.rowsByCode(block.strata.codes, block.size, block.strata.names.size());
        for (int code = 0; code < rows.length; code++) {
          double[][] own =
              Arrays.stream(rows[code]).mapToObj(i -> block.dense[i]).toArray(double[][]::new);
          Summary summary =
              new Summary(
                  predictors.columns.list,
                  predictors.pointsOf(0).get(0).origins(),
                  Symmetric.zero(width),
                  Symmetric.zero(width));
          Gram.add(summary.meat(), 0, width, own, ones, 0, own.length);
          summary.set(Total.SUBJECTS, isClustered ? own.length : 0);
          sink.accept(block.strata.names.get(code), summary);
        }
      };
    }
  }
}
