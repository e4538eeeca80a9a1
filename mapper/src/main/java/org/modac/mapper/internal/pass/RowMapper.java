package org.modac.mapper.internal.pass;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.apache.hadoop.io.BytesWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.mapreduce.Mapper;
import org.apache.hadoop.mapreduce.Partitioner;
import org.modac.avro.internal.blocks.Batch;
import org.modac.avro.internal.blocks.SortSpec;
import org.modac.avro.internal.task.Emit;
import org.modac.avro.internal.task.Parcel;
import org.modac.avro.internal.task.TaskFailure;
import org.modac.solver.internal.sort.RowCodec;
import org.modac.solver.internal.sort.SortPlan;

/** Emits each row under the key by which it is to be sorted. */
public final class RowMapper extends Mapper<NullWritable, Batch, BytesWritable, BytesWritable> {
  private SortPlan order;
  private long sequence;

  /** Gives each reducer a range of the keys' positions. */
  public static final class ByPosition extends Partitioner<BytesWritable, BytesWritable> {
    @Override
    public int getPartition(BytesWritable key, BytesWritable value, int tasks) {
      return SortPlan.taskOf(key.getBytes(), tasks);
    }
  }

  @Override
  public void run(Context context) throws IOException, InterruptedException {
    TaskFailure.guard(context, () -> super.run(context));
  }

  @Override
  protected void setup(Context context) throws IOException {
    order = Parcel.receive(context.getConfiguration(), SortSpec.class).order();
  }

  @Override
  protected void map(NullWritable nothing, Batch batch, Context context) {
    if (batch.block() != null) {
      order.scatter(
          batch.block(),
          (key, value) -> {
            ByteBuffer unique =
                ByteBuffer.allocate(key.length + SortSpec.SUFFIX_BYTES)
                    .put(key)
                    .putInt(batch.split())
                    .putLong(sequence++);
            Emit.to(context, new BytesWritable(RowCodec.bytesOf(unique)), new BytesWritable(value));
          });
    }
  }
}
