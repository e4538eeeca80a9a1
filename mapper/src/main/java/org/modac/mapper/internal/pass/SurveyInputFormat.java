package org.modac.mapper.internal.pass;

import java.io.IOException;
import java.util.List;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.mapreduce.InputFormat;
import org.apache.hadoop.mapreduce.InputSplit;
import org.apache.hadoop.mapreduce.JobContext;
import org.apache.hadoop.mapreduce.RecordReader;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.modac.formula.internal.encode.SurveyReader;
import org.modac.solver.internal.basis.Survey;
import org.modac.tasks.internal.task.Parcel;
import org.modac.tasks.internal.task.RowCounter;

/** Reads each split of a table as one record: its survey. Only the bases' columns are parsed. */
public final class SurveyInputFormat extends InputFormat<NullWritable, Survey> {
  @Override
  public List<InputSplit> getSplits(JobContext job) throws IOException {
    return TableInputFormat.splitsOf(job);
  }

  @Override
  public RecordReader<NullWritable, Survey> createRecordReader(
      InputSplit split, TaskAttemptContext context) {
    return new Reader();
  }

  private static final class Reader extends SplitReader<NullWritable, Survey> {
    @Override
    public boolean nextKeyValue() throws IOException {
      if (rows != null) {
        current = null;
        return false;
      }
      PassSpec spec = Parcel.receive(context.getConfiguration(), PassSpec.class);
      current = spec.survey();
      rows = split.open(context.getConfiguration(), SurveyReader.fields(spec.encoding));
      SurveyReader.read(
          spec.encoding,
          rows,
          spec.badRows,
          current,
          context.getCounter(RowCounter.ROWS_READ)::setValue);
      return true;
    }

    @Override
    public NullWritable getCurrentKey() {
      return NullWritable.get();
    }
  }
}
