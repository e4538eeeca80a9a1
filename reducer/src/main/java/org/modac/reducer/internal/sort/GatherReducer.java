package org.modac.reducer.internal.sort;

import java.io.IOException;
import org.apache.hadoop.io.BytesWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.mapreduce.Reducer;
import org.modac.solver.internal.sort.SortPlan;
import org.modac.tasks.internal.blocks.Batch;
import org.modac.tasks.internal.blocks.Chunk;
import org.modac.tasks.internal.blocks.ChunkMerge;
import org.modac.tasks.internal.blocks.SortSpec;
import org.modac.tasks.internal.task.Emit;
import org.modac.tasks.internal.task.Parcel;
import org.modac.tasks.internal.task.TaskFailure;

/** Merges sorted chunks of rows into blocks, such as blocks of whole subjects. */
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
          ChunkMerge merge = new ChunkMerge(gatherer);
          while (context.nextKey()) {
            for (BytesWritable chunk : context.getValues()) {
              merge.add(Chunk.originOf(context.getCurrentKey()), chunk.copyBytes());
            }
          }
          merge.finish();
        });
  }
}
