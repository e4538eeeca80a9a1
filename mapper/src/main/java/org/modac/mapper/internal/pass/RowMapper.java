package org.modac.mapper.internal.pass;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.function.Consumer;
import org.apache.hadoop.io.BytesWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.mapreduce.Mapper;
import org.apache.hadoop.mapreduce.Partitioner;
import org.modac.solver.internal.block.Block;
import org.modac.solver.internal.sort.SortPlan;
import org.modac.tasks.internal.blocks.Batch;
import org.modac.tasks.internal.blocks.Chunk;
import org.modac.tasks.internal.blocks.SortedRun;
import org.modac.tasks.internal.task.Emit;
import org.modac.tasks.internal.task.Parcel;
import org.modac.tasks.internal.task.TaskFailure;

/** Sorts the rows of a split in runs, and emits each run in chunks. */
public final class RowMapper extends Mapper<NullWritable, Batch, BytesWritable, BytesWritable> {

  /** The memory for a reducer's merge, which holds at most one chunk of each sorted run. */
  private static final long OPEN_BYTES = 32L << 20;

  private Consumer<Block> scatter;
  private SortedRun run;
  private int split;
  private long chunks;

  /** Gives each reducer a range of the keys' positions. */
  public static final class ByPosition extends Partitioner<BytesWritable, BytesWritable> {
    @Override
    public int getPartition(BytesWritable key, BytesWritable value, int tasks) {
      return SortPlan.taskOf(ByteBuffer.wrap(key.getBytes()).getInt(), tasks);
    }
  }

  /** Returns a size of chunk at which a reducer's memory does not grow with the input. */
  public static int chunkBytes(long rows, int terms, int splits) {
    double roughBytesPerRow = 128 + 12.0 * terms;
    double runs = splits + rows * roughBytesPerRow / SortedRun.BYTES;
    return (int) Math.min(Chunk.MOST_BYTES, OPEN_BYTES / runs);
  }

  @Override
  public void run(Context context) throws IOException, InterruptedException {
    TaskFailure.guard(context, () -> super.run(context));
  }

  @Override
  protected void setup(Context context) throws IOException {
    PassSpec spec = Parcel.receive(context.getConfiguration(), PassSpec.class);

    run =
        new SortedRun(
            spec.chunkBytes,
            context.getNumReduceTasks(),
            chunk ->
                Emit.to(context, Chunk.keyOf(chunk, split, chunks++), new BytesWritable(chunk)));
    scatter = spec.order().scatter(run::add);
  }

  @Override
  protected void map(NullWritable nothing, Batch batch, Context context) {
    split = batch.split();
    if (batch.block() != null) {
      scatter.accept(batch.block());
    } else {
      run.flush();
    }
  }
}
