package org.modac.mapper.internal.simulate;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Writable;
import org.apache.hadoop.mapreduce.InputFormat;
import org.apache.hadoop.mapreduce.InputSplit;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.JobContext;
import org.apache.hadoop.mapreduce.RecordReader;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.modac.solver.internal.simulate.Simulation;
import org.modac.tasks.internal.task.Parcel;

/** Shares the numbers of a simulation's runs among the tasks, in order. */
public final class RunInput extends InputFormat<LongWritable, NullWritable> {
  /** The local runner resets mapreduce.job.maps, so that key cannot carry the number. */
  private static final String TASKS_KEY = "modac.simulate.tasks";

  public static void setTasks(Job job, int tasks) {
    job.getConfiguration().setInt(TASKS_KEY, tasks);
  }

  @Override
  public List<InputSplit> getSplits(JobContext job) throws IOException {
    long runs = Parcel.receive(job.getConfiguration(), Simulation.class).runs();
    long tasks = Math.min(runs, job.getConfiguration().getInt(TASKS_KEY, 1));
    List<InputSplit> splits = new ArrayList<>();
    long first = 0;
    // Hadoop numbers the tasks by falling length; with the longer ranges first, files keep order.
    for (long task = 0; task < tasks; task++) {
      long length = runs / tasks + (task < runs % tasks ? 1 : 0);
      splits.add(new Range(first, length));
      first += length;
    }
    return splits;
  }

  @Override
  public RecordReader<LongWritable, NullWritable> createRecordReader(
      InputSplit split, TaskAttemptContext context) {
    return new Counter();
  }

  private static final class Range extends InputSplit implements Writable {
    private long first;
    private long length;

    /** Hadoop makes an empty split and then reads its fields. */
    Range() {}

    Range(long first, long length) {
      this.first = first;
      this.length = length;
    }

    @Override
    public long getLength() {
      return length;
    }

    @Override
    public String[] getLocations() {
      return new String[0];
    }

    @Override
    public void write(DataOutput out) throws IOException {
      out.writeLong(first);
      out.writeLong(length);
    }

    @Override
    public void readFields(DataInput in) throws IOException {
      first = in.readLong();
      length = in.readLong();
    }
  }

  private static final class Counter extends RecordReader<LongWritable, NullWritable> {
    private Range range;
    private long done = -1;

    @Override
    public void initialize(InputSplit split, TaskAttemptContext context) {
      range = (Range) split;
    }

    @Override
    public boolean nextKeyValue() {
      return ++done < range.length;
    }

    @Override
    public LongWritable getCurrentKey() {
      return new LongWritable(range.first + done);
    }

    @Override
    public NullWritable getCurrentValue() {
      return NullWritable.get();
    }

    @Override
    public float getProgress() {
      return (float) Math.max(0, done) / (float) range.length;
    }

    @Override
    public void close() {}
  }
}
