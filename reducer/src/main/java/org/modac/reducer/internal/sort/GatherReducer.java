package org.modac.reducer.internal.sort;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.apache.hadoop.io.BytesWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.mapreduce.Reducer;
import org.modac.avro.internal.blocks.Batch;
import org.modac.avro.internal.blocks.SortSpec;
import org.modac.avro.internal.task.Emit;
import org.modac.avro.internal.task.Parcel;
import org.modac.avro.internal.task.TaskFailure;
import org.modac.solver.internal.sort.SortPlan;

/** Collects sorted rows into blocks, such as blocks of whole subjects. */
public final class GatherReducer
    extends Reducer<BytesWritable, BytesWritable, NullWritable, Batch> {
  @Override
  public void run(Context context) throws IOException, InterruptedException {
    TaskFailure.guard(
        context,
        () -> {
          SortPlan.Gatherer gatherer =
              Parcel.receive(context.getConfiguration(), SortSpec.class)
                  .order()
                  .gather(block -> Emit.to(context, NullWritable.get(), new Batch(0, block, null)));
          while (context.nextKey()) {
            for (BytesWritable value : context.getValues()) {
              BytesWritable key = context.getCurrentKey();
              gatherer.accept(
                  ByteBuffer.wrap(key.getBytes(), 0, key.getLength() - SortSpec.SUFFIX_BYTES),
                  ByteBuffer.wrap(value.getBytes(), 0, value.getLength()));
            }
          }
          gatherer.finish();
        });
  }
}
