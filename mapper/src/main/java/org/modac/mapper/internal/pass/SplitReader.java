package org.modac.mapper.internal.pass;

import java.io.IOException;
import org.apache.hadoop.mapreduce.InputSplit;
import org.apache.hadoop.mapreduce.RecordReader;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.modac.table.internal.input.TableSplit;
import org.modac.table.internal.rows.Rows;

/**
 * Reads a {@link TableSplit}. A subclass opens the rows in its first {@code nextKeyValue}, which
 * unlike {@code initialize} runs inside {@code TaskFailure.guard}, so that a failure to open
 * reaches the client. It drops its buffers on {@code close}, because Hadoop's local runner keeps
 * every finished task in memory.
 */
public abstract class SplitReader<K, V> extends RecordReader<K, V> {
  protected TableSplit split;
  protected TaskAttemptContext context;
  protected Rows rows;
  protected V current;

  @Override
  public final void initialize(InputSplit input, TaskAttemptContext task) {
    split = (TableSplit) input;
    context = task;
  }

  @Override
  public final V getCurrentValue() {
    return current;
  }

  @Override
  public final float getProgress() {
    return rows == null ? 0 : rows.progress();
  }

  @Override
  public void close() throws IOException {
    if (rows != null) {
      rows.close();
    }
    rows = null;
  }
}
