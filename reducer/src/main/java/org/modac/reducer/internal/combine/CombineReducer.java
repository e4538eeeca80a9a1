package org.modac.reducer.internal.combine;

import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.avro.mapred.AvroKey;
import org.apache.avro.mapred.AvroValue;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.mapreduce.Reducer;
import org.modac.avro.internal.convert.EstimateRecords;
import org.modac.avro.internal.convert.SummaryRecords;
import org.modac.avro.internal.records.EstimateRecord;
import org.modac.avro.internal.records.PassRecord;
import org.modac.avro.internal.records.TallyRecord;
import org.modac.solver.internal.summary.Summaries;
import org.modac.solver.internal.summary.Summary;
import org.modac.tasks.internal.task.CombineSpec;
import org.modac.tasks.internal.task.Parcel;
import org.modac.tasks.internal.task.SummaryKey;
import org.modac.tasks.internal.task.TaskFailure;

/**
 * Adds the summaries of each stratum, holding one at a time beside the sum. It solves the sum over
 * all rows as the pass's plan says, and emits the estimate beside that sum, which holds its
 * information ΣJₖ. After the first pass this is the MODAC estimator (ΣJₖ)⁻¹ Σ(Jₖbₖ + scoreₖ) of the
 * blocks' own estimates bₖ (Tang 2018, chapter III); after a later pass, a Newton step.
 */
public final class CombineReducer
    extends Reducer<SummaryKey, AvroValue<PassRecord>, AvroKey<PassRecord>, NullWritable> {
  private static final int EXAMPLES = 5;

  @Override
  public void run(Context context) throws IOException, InterruptedException {
    TaskFailure.guard(context, () -> super.run(context));
  }

  @Override
  protected void reduce(SummaryKey key, Iterable<AvroValue<PassRecord>> values, Context context)
      throws IOException, InterruptedException {
    String stratum = key.stratum();
    Summaries sum = new Summaries();
    TallyRecord tally = null;
    for (AvroValue<PassRecord> value : values) {
      PassRecord record = value.datum();
      if (record.getSummary() != null) {
        sum.add(stratum, SummaryRecords.fromRecord(record.getSummary()));
      }
      if (record.getTally() != null) {
        tally =
            add(
                tally == null ? new TallyRecord(0L, 0L, 0L, List.of(), 0L, 0L) : tally,
                record.getTally());
      }
    }
    Summary total = sum.byKey().get(stratum);
    EstimateRecord estimate = null;
    if (sum.pooled() != null) {
      CombineSpec spec = Parcel.receive(context.getConfiguration(), CombineSpec.class);
      estimate = spec.solve(sum.pooled()).map(EstimateRecords::toRecord).orElse(null);
    }
    // Solving re-expresses the sum and takes a second matrix, so the sum is packed afterwards.
    context.write(
        new AvroKey<>(
            new PassRecord(
                total == null ? null : SummaryRecords.toRecord(stratum, total), tally, estimate)),
        NullWritable.get());
  }

  private static TallyRecord add(TallyRecord a, TallyRecord b) {
    List<String> examples =
        Stream.concat(a.getExamples().stream(), b.getExamples().stream())
            .limit(EXAMPLES)
            .collect(Collectors.toList());
    return new TallyRecord(
        a.getRead() + b.getRead(),
        a.getMissing() + b.getMissing(),
        a.getSkipped() + b.getSkipped(),
        examples,
        a.getBoundaryChecksum() + b.getBoundaryChecksum(),
        a.getExcluded() + b.getExcluded());
  }
}
