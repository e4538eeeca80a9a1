package org.modac.reducer.internal.combine;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import org.apache.hadoop.io.BytesWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.mapreduce.Reducer;
import org.modac.solver.internal.basis.Survey;
import org.modac.tasks.internal.task.Parcel;
import org.modac.tasks.internal.task.TaskFailure;

/** Adds the surveys of the splits, holding one at a time beside the sum. */
public final class SurveyReducer
    extends Reducer<NullWritable, BytesWritable, NullWritable, BytesWritable> {
  @Override
  public void run(Context context) throws IOException, InterruptedException {
    TaskFailure.guard(context, () -> super.run(context));
  }

  @Override
  protected void reduce(NullWritable nothing, Iterable<BytesWritable> parcels, Context context)
      throws IOException, InterruptedException {
    Survey sum = null;
    for (BytesWritable parcel : parcels) {
      Survey part =
          Parcel.read(
              new ByteArrayInputStream(parcel.getBytes(), 0, parcel.getLength()), Survey.class);
      if (sum == null) {
        sum = part;
      } else {
        sum.merge(part);
      }
    }
    context.write(nothing, new BytesWritable(Parcel.pack(sum)));
  }
}
