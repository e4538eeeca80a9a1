package org.modac.mapper.internal.pass;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.mapreduce.InputFormat;
import org.apache.hadoop.mapreduce.InputSplit;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.JobContext;
import org.apache.hadoop.mapreduce.RecordReader;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.modac.table.internal.input.TableSplit;
import org.modac.tasks.internal.blocks.Batch;

/** Reads the splits of a table as blocks of encoded rows. */
public final class TableInputFormat extends InputFormat<NullWritable, Batch> {
  private static final String SPLITS = "modac.splits";

  /** Writes the splits to a file, once for all passes. */
  public static void writeSplits(Configuration conf, Path file, List<TableSplit> splits)
      throws IOException {
    try (DataOutputStream out = file.getFileSystem(conf).create(file)) {
      out.writeInt(splits.size());
      for (TableSplit split : splits) {
        split.write(out);
      }
    }
  }

  /** Makes a job read the splits in a file from {@link #writeSplits}. */
  public static void useSplits(Job job, Path file) {
    job.setInputFormatClass(TableInputFormat.class);
    // Hadoop expands ${...} in a configuration's values, and a URI spells those characters out.
    job.getConfiguration().set(SPLITS, file.toUri().toString());
  }

  /** Returns the splits of a job, for any format that reads a table. */
  public static List<InputSplit> splitsOf(JobContext job) throws IOException {
    Path file = new Path(URI.create(job.getConfiguration().get(SPLITS)));
    List<InputSplit> splits = new ArrayList<>();
    try (DataInputStream in = file.getFileSystem(job.getConfiguration()).open(file)) {
      for (int left = in.readInt(); left > 0; left--) {
        TableSplit split = new TableSplit();
        split.readFields(in);
        splits.add(split);
      }
    }
    return splits;
  }

  @Override
  public List<InputSplit> getSplits(JobContext job) throws IOException {
    return splitsOf(job);
  }

  @Override
  public RecordReader<NullWritable, Batch> createRecordReader(
      InputSplit split, TaskAttemptContext context) {
    return new BatchReader();
  }
}
