package org.modac.mapper.internal.pass;

import java.io.IOException;
import org.apache.avro.mapred.AvroValue;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.mapreduce.Mapper;
import org.modac.avro.internal.convert.SummaryRecords;
import org.modac.avro.internal.records.PassRecord;
import org.modac.solver.internal.condition.ConditionException;
import org.modac.solver.internal.pass.Summariser;
import org.modac.solver.internal.summary.Summaries;
import org.modac.solver.internal.summary.SummaryBuffer;
import org.modac.tasks.internal.blocks.Batch;
import org.modac.tasks.internal.task.Emit;
import org.modac.tasks.internal.task.Parcel;
import org.modac.tasks.internal.task.RowCounter;
import org.modac.tasks.internal.task.SummaryKey;
import org.modac.tasks.internal.task.TaskFailure;

/** Summarises each block as the pass's plan says, and emits the sums of its split. */
public final class SummaryMapper
    extends Mapper<NullWritable, Batch, SummaryKey, AvroValue<PassRecord>> {
  private PassSpec spec;
  private Summariser summariser;
  private SummaryBuffer buffer;
  private int split;
  private int sequence;

  @Override
  public void run(Context context) throws IOException, InterruptedException {
    TaskFailure.guard(context, () -> super.run(context));
  }

  @Override
  protected void setup(Context context) throws IOException {
    spec = Parcel.receive(context.getConfiguration(), PassSpec.class);
    buffer =
        new SummaryBuffer(
            spec.summaryBytes(),
            (stratum, summary) ->
                emit(
                    context,
                    stratum,
                    new PassRecord(SummaryRecords.toRecord(stratum, summary), null, null)));
    summariser = spec.plan().start(buffer::add);
  }

  @Override
  protected void map(NullWritable nothing, Batch batch, Context context) {
    split = batch.split();
    if (batch.block() != null) {
      try {
        summariser.accept(batch.block());
      } catch (ConditionException e) {
        throw spec.reworded(e);
      }
      context.getCounter(RowCounter.BLOCKS).increment(1);
    } else {
      summariser.finish();
      buffer.flush();
      emit(context, Summaries.POOLED, new PassRecord(null, batch.tally(), null));
    }
  }

  private void emit(Context context, String stratum, PassRecord record) {
    Emit.to(context, new SummaryKey(stratum, split, sequence++), new AvroValue<>(record));
  }
}
