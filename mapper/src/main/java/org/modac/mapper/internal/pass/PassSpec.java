package org.modac.mapper.internal.pass;

import java.io.IOException;
import java.io.Serializable;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;
import org.modac.formula.internal.encode.BadRows;
import org.modac.formula.internal.encode.BlockReader;
import org.modac.formula.internal.encode.Encoding;
import org.modac.solver.internal.basis.Survey;
import org.modac.solver.internal.block.Block;
import org.modac.solver.internal.block.BlockCondition;
import org.modac.solver.internal.condition.Condition;
import org.modac.solver.internal.condition.ConditionException;
import org.modac.solver.internal.pass.PassPlan;
import org.modac.solver.internal.sort.SortPlan;
import org.modac.solver.internal.summary.PassEstimate;
import org.modac.solver.internal.summary.Summary;
import org.modac.table.internal.input.TableSplit;
import org.modac.table.internal.rows.Rows;
import org.modac.tasks.internal.blocks.SortSpec;
import org.modac.tasks.internal.task.CombineSpec;

/** All that the tasks of one pass over a table need to know. */
public final class PassSpec implements SortSpec, CombineSpec {
  private static final long serialVersionUID = 1L;

  /** Larger blocks gain nothing, unless they would have too few rows for each column. */
  private static final long AMPLE_BLOCK_BYTES = 64L << 20;

  private static final int AMPLE_ROWS_PER_COLUMN = 100;

  final Encoding encoding;
  final BadRows badRows;
  final int blockRows;

  /** A {@link PassPlan}, a {@link SortPlan} or an empty {@link Survey}. */
  private final Serializable plan;

  private final long heapBytes;

  /** Where the tasks leave a binary copy of their rows, or null. */
  final RowCopy copy;

  /** The size of the records in which a sort shuffles its rows. */
  final int chunkBytes;

  /**
   * Creates a specification.
   *
   * @param blockRows the most rows fitted at once
   * @param heapBytes the heap of one map task
   */
  public PassSpec(
      Encoding encoding, BadRows badRows, int blockRows, long heapBytes, Serializable plan) {
    this(encoding, badRows, blockRows, heapBytes, plan, null, 0);
  }

  private PassSpec(
      Encoding encoding,
      BadRows badRows,
      int blockRows,
      long heapBytes,
      Serializable plan,
      RowCopy copy,
      int chunkBytes) {
    this.chunkBytes = chunkBytes;
    this.copy = copy;
    this.encoding = encoding;
    this.badRows = badRows;
    this.blockRows = blockRows;
    this.heapBytes = heapBytes;
    this.plan = plan;
  }

  /**
   * Returns the size of a block: at most an eighth of the heap, since fitting a narrow block takes
   * as much again in working vectors.
   */
  long blockBytes() {
    long terms = encoding.design().parts().size();
    long wanted =
        blockRows < Integer.MAX_VALUE
            ? Long.MAX_VALUE
            : Math.max(AMPLE_BLOCK_BYTES, AMPLE_ROWS_PER_COLUMN * Double.BYTES * terms * terms);
    return Math.min(heapBytes / 8, wanted);
  }

  /** Reads a split outside a job, and hands its blocks to an action that may not keep them. */
  public void read(Configuration conf, TableSplit split, Consumer<Block> action)
      throws IOException {
    try (Rows rows = split.open(conf, encoding.fields())) {
      BlockReader blocks = blocksOf(rows);
      for (Block block = blocks.next(); block != null; block = blocks.next()) {
        action.accept(block);
      }
    }
  }

  BlockReader blocksOf(Rows rows) {
    return new BlockReader(encoding, rows, blockRows, blockBytes(), badRows);
  }

  long summaryBytes() {
    return heapBytes / 8;
  }

  public PassSpec withCopy(RowCopy target) {
    return new PassSpec(encoding, badRows, blockRows, heapBytes, plan, target, chunkBytes);
  }

  public PassSpec withChunkBytes(int bytes) {
    return new PassSpec(encoding, badRows, blockRows, heapBytes, plan, copy, bytes);
  }

  /** Returns a failure in the model's own words: the strata of a mixed model are its groups. */
  public ConditionException reworded(ConditionException failure) {
    Condition condition = failure.condition();
    return condition.kind() == BlockCondition.TOO_MANY_STRATA
            && encoding.model().group().isPresent()
        ? BlockCondition.TOO_MANY_GROUPS.refusal(condition.arguments().toArray())
        : failure;
  }

  Survey survey() {
    return (Survey) plan;
  }

  PassPlan plan() {
    return (PassPlan) plan;
  }

  /**
   * Leaves a sum unsolved if it has a numeric column as a factor, since the pass is then repeated.
   */
  @Override
  public Optional<PassEstimate> solve(Summary pooled) {
    return StrayTexts.firstNumericColumn(encoding.factorColumns(), pooled).isPresent()
        ? Optional.empty()
        : plan().solve(encoding.design(), pooled);
  }

  @Override
  public SortPlan order() {
    return (SortPlan) plan;
  }
}
