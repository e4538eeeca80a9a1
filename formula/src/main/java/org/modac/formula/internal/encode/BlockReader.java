package org.modac.formula.internal.encode;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.modac.solver.internal.block.Block;
import org.modac.table.internal.rows.BadRowException;
import org.modac.table.internal.rows.Rows;

/** Cuts the rows of a split into blocks of complete rows, and counts those that it leaves out. */
public final class BlockReader {
  private static final int PROGRESS_INTERVAL = 4096;
  private static final int MAX_EXAMPLES = 5;

  private final CurrentRow row;
  private final BlockBuffer buffer;
  private final BadRows policy;
  private final List<String> skippedExamples = new ArrayList<>();
  private Runnable progress = () -> {};
  private boolean ended;
  private long rowsRead;
  private long rowsMissing;
  private long rowsSkipped;
  private long rowsExcluded;

  /**
   * Creates a reader. A block ends at whichever limit it meets first, but has at least one row.
   *
   * @param rows a cursor opened for {@link Encoding#fields}; the caller closes it
   * @param maxBytes the most that a block's arrays may take
   */
  public BlockReader(Encoding encoding, Rows rows, int maxRows, long maxBytes, BadRows policy) {
    this.row = new CurrentRow(encoding.inputs(), rows);
    this.buffer = new BlockBuffer(encoding, row, maxRows, maxBytes);
    this.policy = policy;
  }

  /** Sets what to call after every few thousand rows, kept or not. */
  public void onProgress(Runnable listener) {
    progress = listener;
  }

  /**
   * Returns the next block, or null after the last. It reuses the arrays of the block before.
   *
   * @throws BadRowException at a bad row, unless the policy is to skip those
   * @throws ModacException if the model gets too wide, or a binary response has a third label
   */
  public Block next() throws IOException {
    while (!ended && !buffer.isFull()) {
      try {
        if (!row.advance()) {
          ended = true;
          break;
        }
        if (!row.isInSubset()) {
          rowsExcluded++;
        } else if (row.isComplete()) {
          buffer.add();
        } else {
          rowsMissing++;
        }
      } catch (BadRowException e) {
        skip(e);
      }
      rowsRead++;
      if (rowsRead % PROGRESS_INTERVAL == 0) {
        progress.run();
      }
    }
    return buffer.take();
  }

  /** Returns the number of rows so far, including those left out. */
  public long rowsRead() {
    return rowsRead;
  }

  /** Returns the number of rows dropped for a missing value in a column that the model uses. */
  public long rowsMissing() {
    return rowsMissing;
  }

  /** Returns the number of rows outside the subset. */
  public long rowsExcluded() {
    return rowsExcluded;
  }

  public long rowsSkipped() {
    return rowsSkipped;
  }

  /** Returns what was wrong with the first five skipped rows. */
  public List<String> skippedExamples() {
    return List.copyOf(skippedExamples);
  }

  private void skip(BadRowException problem) {
    if (policy == BadRows.FAIL) {
      throw problem;
    }
    rowsSkipped++;
    if (skippedExamples.size() < MAX_EXAMPLES) {
      skippedExamples.add(problem.getMessage().replace(CurrentRow.SKIP_HINT, ""));
    }
  }
}
