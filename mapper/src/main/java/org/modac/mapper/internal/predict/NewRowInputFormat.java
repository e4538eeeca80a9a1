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
import org.modac.mapper.internal.pass.SplitReader;
import org.modac.mapper.internal.pass.TableInputFormat;
import org.modac.tasks.internal.task.Parcel;

/**
 * Reads the splits of a table as batches of rows to predict, keyed by the split's place in the
 * input.
 */
public final class NewRowInputFormat extends InputFormat<IntWritable, List<NewRow>> {
  @Override
  public List<InputSplit> getSplits(JobContext job) throws IOException {
    return TableInputFormat.splitsOf(job);
  }

  @Override
  public RecordReader<IntWritable, List<NewRow>> createRecordReader(
      InputSplit split, TaskAttemptContext context) {
    return new NewRowReader();
  }

  private static final class NewRowReader extends SplitReader<IntWritable, List<NewRow>> {
    private CovariateReader reader;

    @Override
    public boolean nextKeyValue() throws IOException {
      if (reader == null) {
        PredictSpec spec = Parcel.receive(context.getConfiguration(), PredictSpec.class);
        rows = split.openAll(context.getConfiguration(), spec.fields());
        reader =
            new CovariateReader(
                spec.encoding, spec.predictor, rows, spec.kept.size(), spec.badRows);
      }
      current = reader.next();
      if (current.isEmpty()) {
        context.getCounter(PredictCounter.BOUNDARY_CHECKSUM).setValue(rows.boundaryChecksum());
      }
      return !current.isEmpty();
    }

    @Override
    public IntWritable getCurrentKey() {
      return new IntWritable(split.index());
    }

    @Override
    public void close() throws IOException {
      super.close();
      reader = null;
      current = null;
    }
  }
}
