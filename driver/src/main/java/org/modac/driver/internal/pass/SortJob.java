package org.modac.driver.internal.pass;

import java.io.IOException;
import org.apache.hadoop.fs.ContentSummary;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.BytesWritable;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.lib.input.FileInputFormat;
import org.apache.hadoop.mapreduce.lib.output.FileOutputFormat;
import org.modac.driver.internal.job.JobRunner;
import org.modac.mapper.internal.pass.PassSpec;
import org.modac.mapper.internal.pass.RowMapper;
import org.modac.reducer.internal.sort.GatherReducer;
import org.modac.tasks.internal.blocks.BlockFiles;
import org.modac.tasks.internal.task.Parcel;

/** The shuffle that writes a sorted copy of the rows as files of blocks. */
final class SortJob {
  private static final long BYTES_PER_TASK = 256L << 20;
  private static final long SMALL_INPUT_BYTES = 4L << 20;

  /** No row of a file of blocks is smaller. */
  private static final int LEAST_ROW_BYTES = 48;

  private SortJob() {}

  /** Returns the number of sorted files. */
  static int reducers(JobRunner runner, long inputBytes) {
    int cores = runner.isLocal() && inputBytes > SMALL_INPUT_BYTES ? runner.parallelism() : 1;
    return (int) (cores * (1 + inputBytes / (cores * BYTES_PER_TASK)));
  }

  /** Sorts what a plan makes of files of blocks, each of which one task reads in order. */
  static Path runOnBlocks(JobRunner runner, Job job, PassSpec spec, Path folder)
      throws IOException {
    job.setInputFormatClass(BlockFiles.Input.class);
    FileInputFormat.addInputPath(job, folder);
    ContentSummary files = folder.getFileSystem(job.getConfiguration()).getContentSummary(folder);
    int chunkBytes =
        RowMapper.chunkBytes(files.getLength() / LEAST_ROW_BYTES, 0, (int) files.getFileCount());
    return run(runner, job, spec.withChunkBytes(chunkBytes), files.getLength());
  }

  /** Runs a job whose input format is already set, and returns the folder of the copy. */
  static Path run(JobRunner runner, Job job, PassSpec spec, long inputBytes) throws IOException {
    Parcel.send(job.getConfiguration(), runner.newPath("spec"), spec);
    job.setMapperClass(RowMapper.class);
    job.setMapOutputKeyClass(BytesWritable.class);
    job.setMapOutputValueClass(BytesWritable.class);
    job.setPartitionerClass(RowMapper.ByPosition.class);
    job.setReducerClass(GatherReducer.class);
    job.setNumReduceTasks(reducers(runner, inputBytes));
    runner.enlargeSortBuffer(job, inputBytes);
    job.setOutputFormatClass(BlockFiles.Output.class);
    Path output = runner.newPath("sorted");
    FileOutputFormat.setOutputPath(job, output);
    runner.run(job, "Sorting");
    return output;
  }
}
