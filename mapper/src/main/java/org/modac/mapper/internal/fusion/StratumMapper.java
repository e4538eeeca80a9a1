package org.modac.mapper.internal.fusion;

import java.io.IOException;
import org.apache.avro.mapred.AvroKey;
import org.apache.avro.mapred.AvroValue;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.mapreduce.Mapper;
import org.modac.avro.internal.convert.SummaryRecords;
import org.modac.avro.internal.records.QuadraticRecord;
import org.modac.avro.internal.records.SummaryRecord;
import org.modac.solver.internal.strata.FusionTask;
import org.modac.tasks.internal.task.Parcel;
import org.modac.tasks.internal.task.TaskFailure;

/**
 * Turns each stratum's summary into its part of the fusion loss, keyed by its place in the order.
 */
public final class StratumMapper
    extends Mapper<AvroKey<SummaryRecord>, NullWritable, IntWritable, AvroValue<QuadraticRecord>> {
  private FusionTask task;

  @Override
  public void run(Context context) throws IOException, InterruptedException {
    TaskFailure.guard(context, () -> super.run(context));
  }

  @Override
  protected void setup(Context context) throws IOException {
    task = Parcel.receive(context.getConfiguration(), FusionTask.class);
  }

  @Override
  protected void map(AvroKey<SummaryRecord> summary, NullWritable nothing, Context context)
      throws IOException, InterruptedException {
    int stratum = task.indexOf(summary.datum().getStratum());
    if (stratum >= 0) {
      context.write(
          new IntWritable(stratum),
          new AvroValue<>(
              SummaryRecords.toRecord(
                  task.prepare(stratum, SummaryRecords.fromRecord(summary.datum())))));
    }
  }
}
