package org.modac.tasks.internal.blocks;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.mapreduce.InputSplit;
import org.apache.hadoop.mapreduce.JobContext;
import org.apache.hadoop.mapreduce.RecordReader;
import org.apache.hadoop.mapreduce.RecordWriter;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.hadoop.mapreduce.lib.input.FileInputFormat;
import org.apache.hadoop.mapreduce.lib.input.FileSplit;
import org.apache.hadoop.mapreduce.lib.output.FileOutputFormat;
import org.modac.avro.internal.records.TallyRecord;
import org.modac.solver.internal.block.Block;
import org.modac.tasks.internal.task.PartName;
import org.modac.tasks.internal.task.RowCounter;

/** Scratch files of encoded blocks, which passes read in place of the input. */
public final class BlockFiles {
  private static final int BUFFER_BYTES = 1 << 16;

  private BlockFiles() {}

  /** One file that is being written. Its name must be a {@link PartName}. */
  public static final class Writing implements Closeable {
    private final FSDataOutputStream out;

    public Writing(Configuration conf, Path file) throws IOException {
      out = file.getFileSystem(conf).create(file, true, BUFFER_BYTES);
    }

    public void add(Block block) throws IOException {
      out.writeBoolean(true);
      BlockCodec.write(block, out);
    }

    public long bytes() {
      return out.getPos();
    }

    @Override
    public void close() throws IOException {
      try (out) {
        out.writeBoolean(false);
      }
    }
  }

  /** Hands the blocks of one file to an action, which may not keep them. */
  public static void read(Configuration conf, Path file, Consumer<Block> action)
      throws IOException {
    BlockCodec codec = new BlockCodec();
    try (FSDataInputStream in = file.getFileSystem(conf).open(file, BUFFER_BYTES)) {
      while (in.readBoolean()) {
        action.accept(codec.read(in));
      }
    }
  }

  /** Writes one file for each task. */
  public static final class Output extends FileOutputFormat<NullWritable, Batch> {
    @Override
    public RecordWriter<NullWritable, Batch> getRecordWriter(TaskAttemptContext task)
        throws IOException {
      Writing file = new Writing(task.getConfiguration(), getDefaultWorkFile(task, ""));
      return new RecordWriter<>() {
        @Override
        public void write(NullWritable nothing, Batch batch) throws IOException {
          file.add(batch.block());
        }

        @Override
        public void close(TaskAttemptContext context) throws IOException {
          file.close();
        }
      };
    }
  }

  /** Reads each file of the job's one input folder as a split. */
  public static final class Input extends FileInputFormat<NullWritable, Batch> {
    /** Lists the folder as it is named, where Hadoop would take the name for a glob. */
    @Override
    protected List<FileStatus> listStatus(JobContext job) throws IOException {
      Path folder = getInputPaths(job)[0];
      return List.of(
          folder.getFileSystem(job.getConfiguration()).listStatus(folder, PartName::matches));
    }

    @Override
    protected boolean isSplitable(JobContext job, Path file) {
      return false;
    }

    @Override
    public RecordReader<NullWritable, Batch> createRecordReader(
        InputSplit split, TaskAttemptContext task) {
      return new Reading();
    }
  }

  private static final class Reading extends RecordReader<NullWritable, Batch> {
    private BlockCodec codec = new BlockCodec();
    private TaskAttemptContext task;
    private FSDataInputStream in;
    private long length;
    private int number;
    private Batch current;

    @Override
    public void initialize(InputSplit split, TaskAttemptContext context) throws IOException {
      Path file = ((FileSplit) split).getPath();
      task = context;
      length = ((FileSplit) split).getLength();
      number = PartName.number(file);
      in = file.getFileSystem(context.getConfiguration()).open(file, BUFFER_BYTES);
    }

    @Override
    public boolean nextKeyValue() throws IOException {
      if (current != null && current.block() == null) {
        return false;
      }
      Block block = in.readBoolean() ? codec.read(in) : null;
      task.getCounter(RowCounter.ROWS_READ).increment(block == null ? 0 : block.size);
      current =
          new Batch(
              number, block, block != null ? null : new TallyRecord(0L, 0L, 0L, List.of(), 0L, 0L));
      return true;
    }

    @Override
    public NullWritable getCurrentKey() {
      return NullWritable.get();
    }

    @Override
    public Batch getCurrentValue() {
      return current;
    }

    @Override
    public float getProgress() throws IOException {
      return codec == null ? 1 : (float) in.getPos() / length;
    }

    @Override
    public void close() throws IOException {
      // Frees the buffers, since Hadoop's local runner keeps every finished task in memory.
      codec = null;
      in.close();
    }
  }
}
