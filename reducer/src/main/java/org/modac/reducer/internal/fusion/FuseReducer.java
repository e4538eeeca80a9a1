package org.modac.reducer.internal.fusion;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.avro.mapred.AvroValue;
import org.apache.hadoop.io.BytesWritable;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.mapreduce.Reducer;
import org.modac.avro.internal.convert.SummaryRecords;
import org.modac.avro.internal.records.QuadraticRecord;
import org.modac.solver.internal.estimate.Quadratic;
import org.modac.solver.internal.fusion.FusionPath;
import org.modac.solver.internal.strata.FusionTask;
import org.modac.tasks.internal.task.Parcel;
import org.modac.tasks.internal.task.TaskFailure;

/** Gathers every stratum's part of the loss, traces the fusion path, and emits it as one parcel. */
public final class FuseReducer
    extends Reducer<IntWritable, AvroValue<QuadraticRecord>, NullWritable, BytesWritable> {
  @Override
  public void run(Context context) throws IOException, InterruptedException {
    TaskFailure.guard(
        context,
        () -> {
          List<Quadratic> strata = new ArrayList<>();
          while (context.nextKey()) {
            for (AvroValue<QuadraticRecord> value : context.getValues()) {
              strata.add(SummaryRecords.fromRecord(value.datum()));
            }
          }
          FusionPath path =
              Parcel.receive(context.getConfiguration(), FusionTask.class).trace(strata);
          context.write(NullWritable.get(), new BytesWritable(Parcel.pack(path)));
        });
  }
}
