package org.modac.driver.internal.pass;

import java.io.IOException;
import java.io.InputStream;
import org.apache.avro.Schema;
import org.apache.avro.file.DataFileStream;
import org.apache.avro.mapreduce.AvroJob;
import org.apache.avro.mapreduce.AvroKeyOutputFormat;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.lib.output.FileOutputFormat;
import org.modac.avro.internal.convert.EstimateRecords;
import org.modac.avro.internal.convert.SummaryRecords;
import org.modac.avro.internal.records.PassRecord;
import org.modac.avro.internal.records.TallyRecord;
import org.modac.avro.internal.store.StoredFit;
import org.modac.driver.internal.job.JobOutput;
import org.modac.driver.internal.job.JobRunner;
import org.modac.mapper.internal.pass.PassSpec;
import org.modac.mapper.internal.pass.SummaryMapper;
import org.modac.reducer.internal.combine.CombineReducer;
import org.modac.solver.internal.block.StrataSplitter;
import org.modac.solver.internal.condition.ConditionException;
import org.modac.solver.internal.summary.Summaries;
import org.modac.tasks.internal.task.Parcel;
import org.modac.tasks.internal.task.SummaryKey;

/** One MapReduce job from blocks to the sum of their summaries and its estimate. */
final class SummaryJob {
  private static final int SPLITS_PER_REDUCER = 100;
  private static final int MOST_REDUCERS = 200;

  final Summaries summaries = new Summaries();

  /** What became of the rows. */
  TallyRecord tally;

  private SummaryJob() {}

  /**
   * Returns how many reducers share the strata. Every split may emit a summary for every stratum,
   * which would swamp a single one. All summaries of a stratum still meet in one, in input order.
   */
  static int reducersForStrata(int splits) {
    return Math.min(MOST_REDUCERS, 1 + splits / SPLITS_PER_REDUCER);
  }

  /** Runs a job whose input format is already set, and reads its result. */
  static SummaryJob run(JobRunner runner, Job job, PassSpec spec, int reducers, String label)
      throws IOException {
    Configuration conf = job.getConfiguration();
    Parcel.send(conf, runner.newPath("spec"), spec);
    job.setMapperClass(SummaryMapper.class);
    job.setMapOutputKeyClass(SummaryKey.class);
    AvroJob.setMapOutputValueSchema(job, PassRecord.getClassSchema());
    AvroJob.setDataModelClass(job, SpecificData.class);
    job.setGroupingComparatorClass(SummaryKey.ByStratum.class);
    job.setReducerClass(CombineReducer.class);
    job.setNumReduceTasks(reducers);
    AvroJob.setOutputKeySchema(job, PassRecord.getClassSchema());
    job.setOutputFormatClass(AvroKeyOutputFormat.class);
    FileOutputFormat.setCompressOutput(job, false);
    Path output = runner.newPath("sums");
    FileOutputFormat.setOutputPath(job, output);
    runner.run(job, label);

    SummaryJob result = new SummaryJob();
    FileSystem files = output.getFileSystem(conf);
    Schema schema = PassRecord.getClassSchema();
    for (Path part : JobOutput.parts(conf, output).values()) {
      try (InputStream in = files.open(part);
          DataFileStream<PassRecord> records =
              new DataFileStream<>(
                  in, new SpecificDatumReader<>(schema, schema, StoredFit.model()))) {
        records.forEach(result::add);
      } catch (ConditionException e) {
        throw spec.reworded(e);
      }
    }
    files.delete(output, true);
    return result;
  }

  private void add(PassRecord record) {
    if (record.getSummary() != null) {
      summaries.add(
          record.getSummary().getStratum(), SummaryRecords.fromRecord(record.getSummary()));
      StrataSplitter.checkLimits(
          summaries.byKey().size() - 1, record.getSummary().getColumns().size());
    }
    if (record.getEstimate() != null) {
      summaries.setEstimate(EstimateRecords.fromRecord(record.getEstimate()));
    }
    if (record.getTally() != null) {
      tally = record.getTally();
    }
  }
}
