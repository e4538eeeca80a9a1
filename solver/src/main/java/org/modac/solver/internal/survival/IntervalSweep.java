package org.modac.solver.internal.survival;

import java.util.Map;
import java.util.function.Supplier;
import org.modac.solver.internal.block.Block;
import org.modac.solver.internal.linalg.RowPanel;
import org.modac.solver.internal.pass.Summariser;

/** Takes one file of an {@link IntervalSort} through its strata and their baseline hazards. */
abstract class IntervalSweep implements Summariser {
  final LinearPredictors predictors;
  private final Inheritance inheritance;

  /** The file's name, once it has had a block. The names sort as the files do. */
  String file;

  /** The rank of the current stratum. */
  int stratum = -1;

  /** The stratum's risk set at the coefficients. */
  IntervalRiskSet fitted;

  /** The same with the offset alone, for the null deviance. */
  IntervalRiskSet nullModel;

  /** The baseline hazards of the stratum that began in this file. */
  int baselines;

  private String level;

  IntervalSweep(LinearPredictors predictors, Inheritance inheritance) {
    this.predictors = predictors;
    this.inheritance = inheritance;
  }

  /** Begins a stratum. Returns what is to take its mean rows, or null. */
  RowPanel begin() {
    return null;
  }

  /** Applies a change to the risk sets. */
  abstract void apply(Change change, SortedBatch batch, int row);

  /** Comes before the changes of a batch. */
  void beginBatch(SortedBatch batch) {}

  /** Comes after the changes of a batch. */
  void endBatch(SortedBatch batch) {}

  /** Comes after the last change of a stratum in this file. */
  void end() {}

  @Override
  public final void accept(Block block) {
    if (file == null) {
      file =
          LinearPredictors.nameOfFile(
              predictors.baselineOf(block, 0),
              Change.of(block.outcomes, 0).time(block.outcomes, 0));
    }
    int first = 0;
    for (Map.Entry<Integer, Supplier<SortedBatch>> part : predictors.batchesOf(block).entrySet()) {
      if (part.getKey() != stratum) {
        turnTo(part.getKey(), block.outcomes.baselines.nameOf(first));
      }
      SortedBatch batch = part.getValue().get();
      beginBatch(batch);
      for (int i = 0; i < batch.size; i++) {
        String next = block.outcomes.baselines.nameOf(first + i);
        if (!next.equals(level)) {
          level = next;
          baselines++;
          fitted.restart(Map.of());
          nullModel.restart(Map.of());
        }
        apply(Change.of(batch.outcomes, i), batch, i);
      }
      endBatch(batch);
      first += batch.size;
    }
  }

  private void turnTo(int next, String firstLevel) {
    boolean inherits = stratum < 0 && inheritance.continues(file);
    if (stratum >= 0) {
      end();
    }
    stratum = next;
    level = firstLevel;
    baselines = inherits ? 0 : 1;
    fitted = new IntervalRiskSet(predictors.columns.size(), begin());
    nullModel = new IntervalRiskSet(1, null);
    if (inherits) {
      inheritance.restore(file, fitted, nullModel);
    }
  }

  @Override
  public void finish() {
    if (stratum >= 0) {
      end();
    }
  }
}
