package org.modac.mapper.internal.pass;

import java.io.IOException;
import org.apache.hadoop.io.BytesWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.mapreduce.Mapper;
import org.modac.solver.internal.basis.Survey;
import org.modac.tasks.internal.task.Parcel;
import org.modac.tasks.internal.task.TaskFailure;

/** Emits the survey of its split. Surveys add in any order, so all go under one key. */
public final class SurveyMapper extends Mapper<NullWritable, Survey, NullWritable, BytesWritable> {
  @Override
  public void run(Context context) throws IOException, InterruptedException {
    TaskFailure.guard(context, () -> super.run(context));
  }

  @Override
  protected void map(NullWritable nothing, Survey survey, Context context)
      throws IOException, InterruptedException {
    context.write(nothing, new BytesWritable(Parcel.pack(survey)));
  }
}
