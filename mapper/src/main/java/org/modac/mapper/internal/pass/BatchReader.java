package org.modac.mapper.internal.pass;

import java.io.IOException;
import org.apache.hadoop.io.NullWritable;
import org.modac.avro.internal.records.TallyRecord;
import org.modac.formula.internal.encode.BlockReader;
import org.modac.solver.internal.block.Block;
import org.modac.tasks.internal.blocks.Batch;
import org.modac.tasks.internal.task.Parcel;
import org.modac.tasks.internal.task.RowCounter;

/** Cuts a split into blocks that fit the task's heap, and keeps the row counters. */
final class BatchReader extends SplitReader<NullWritable, Batch> {
  private BlockReader blocks;
  private RowCopy.Part copy;

  @Override
  public boolean nextKeyValue() throws IOException {
    if (current != null && current.tally() != null) {
      return false;
    }
    if (blocks == null) {
      open();
    }
    Block block = blocks.next();
    if (copy != null && block != null) {
      copy.add(block);
    } else if (copy != null) {
      copy.finish();
    }
    count();
    TallyRecord tally =
        block != null
            ? null
            : new TallyRecord(
                blocks.rowsRead(),
                blocks.rowsMissing(),
                blocks.rowsSkipped(),
                blocks.skippedExamples(),
                rows.boundaryChecksum(),
                blocks.rowsExcluded());
    current = new Batch(split.index(), block, tally);
    return true;
  }

  private void open() throws IOException {
    PassSpec spec = Parcel.receive(context.getConfiguration(), PassSpec.class);
    rows = split.open(context.getConfiguration(), spec.encoding.fields());
    blocks = spec.blocksOf(rows);
    blocks.onProgress(this::count);
    copy = spec.copy == null ? null : spec.copy.open(context, split.index());
  }

  private void count() {
    context.getCounter(RowCounter.ROWS_READ).setValue(blocks.rowsRead());
    context.getCounter(RowCounter.ROWS_MISSING).setValue(blocks.rowsMissing());
    context.getCounter(RowCounter.ROWS_SKIPPED).setValue(blocks.rowsSkipped());
  }

  @Override
  public NullWritable getCurrentKey() {
    return NullWritable.get();
  }

  @Override
  public void close() throws IOException {
    if (copy != null) {
      copy.close();
    }
    super.close();
    blocks = null;
  }
}
