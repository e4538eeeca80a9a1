package org.modac.mapper.internal.predict;

import java.io.IOException;
import java.util.List;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.mapreduce.InputFormat;
import org.apache.hadoop.mapreduce.InputSplit;
import org.apache.hadoop.mapreduce.JobContext;
import org.apache.hadoop.mapreduce.RecordReader;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.modac.formula.internal.encode.CovariateReader;
import org.modac.formula.internal.encode.NewRow;
import org.modac.mapper.internal.pass.TableInputFormat;
import org.modac.table.internal.input.TableSplit;
import org.modac.table.internal.rows.Rows;
import org.modac.tasks.internal.task.Parcel;

/** Reads the splits of a table as rows to predict, keyed by the split's place in the input. */
public final class NewRowInputFormat extends InputFormat<IntWritable, NewRow> {
  @Override
  public List<InputSplit> getSplits(JobContext job) throws IOException {
    return TableInputFormat.splitsOf(job);
  }

  @Override
  public RecordReader<IntWritable, NewRow> createRecordReader(
      InputSplit split, TaskAttemptContext context) {
    return new NewRowReader();
  }

  private static final class NewRowReader extends RecordReader<IntWritable, NewRow> {
    private TableSplit split;
    private IntWritable key;
    private TaskAttemptContext context;
    private Rows rows;
    private CovariateReader reader;
    private NewRow current;

    @Override
    public void initialize(InputSplit input, TaskAttemptContext task) {
      split = (TableSplit) input;
      key = new IntWritable(split.index());
      context = task;
    }

    @Override
    public boolean nextKeyValue() throws IOException {
      // Opened here, inside the mapper's guard, so that a failure to open reaches the client.
      if (reader == null) {
        PredictSpec spec = Parcel.receive(context.getConfiguration(), PredictSpec.class);
        rows = split.openAll(context.getConfiguration(), spec.fields());
        reader =
            new CovariateReader(
                spec.encoding, spec.predictor, rows, spec.kept.size(), spec.badRows);
      }
      current = reader.next();
      if (current == null) {
        context.getCounter(PredictCounter.SEAM_CHECKSUM).setValue(rows.seam());
      }
      return current != null;
    }

    @Override
    public IntWritable getCurrentKey() {
      return key;
    }

    @Override
    public NewRow getCurrentValue() {
      return current;
    }

    @Override
    public float getProgress() {
      return rows == null ? 0 : rows.progress();
    }

    @Override
    public void close() throws IOException {
      if (rows != null) {
        rows.close();
      }
      // The local runner keeps every finished task, and with it this reader.
      reader = null;
      rows = null;
    }
  }
}
