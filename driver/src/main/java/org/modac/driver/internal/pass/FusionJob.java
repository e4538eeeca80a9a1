package org.modac.driver.internal.pass;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.mapreduce.AvroJob;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumWriter;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.BytesWritable;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.lib.input.FileInputFormat;
import org.apache.hadoop.mapreduce.lib.output.FileOutputFormat;
import org.apache.hadoop.mapreduce.lib.output.SequenceFileOutputFormat;
import org.modac.avro.internal.convert.SummaryRecords;
import org.modac.avro.internal.records.QuadraticRecord;
import org.modac.avro.internal.records.SummaryRecord;
import org.modac.avro.internal.store.StoredFit;
import org.modac.driver.internal.job.JobOutput;
import org.modac.driver.internal.job.JobRunner;
import org.modac.driver.internal.job.LiteralAvroInput;
import org.modac.mapper.internal.fusion.StratumMapper;
import org.modac.reducer.internal.fusion.FuseReducer;
import org.modac.solver.internal.fusion.FusionPath;
import org.modac.solver.internal.strata.FusionTask;
import org.modac.solver.internal.strata.PathTracer;
import org.modac.solver.internal.summary.Summary;
import org.modac.tasks.internal.task.Parcel;

/** Traces the fusion path as a MapReduce job over the strata's summaries. */
public final class FusionJob implements PathTracer {
  private final JobRunner runner;

  public FusionJob(JobRunner runner) {
    this.runner = runner;
  }

  @Override
  public FusionPath trace(FusionTask task, Map<String, Summary> summaries) {
    try {
      Job job = runner.newJob("modac fusion");
      Configuration conf = job.getConfiguration();
      Parcel.send(conf, runner.newPath("spec"), task);
      job.setInputFormatClass(LiteralAvroInput.class);
      FileInputFormat.addInputPath(job, write(summaries, conf));
      AvroJob.setInputKeySchema(job, SummaryRecord.getClassSchema());
      AvroJob.setDataModelClass(job, SpecificData.class);
      job.setMapperClass(StratumMapper.class);
      job.setMapOutputKeyClass(IntWritable.class);
      AvroJob.setMapOutputValueSchema(job, QuadraticRecord.getClassSchema());
      job.setReducerClass(FuseReducer.class);
      job.setNumReduceTasks(1);
      job.setOutputKeyClass(NullWritable.class);
      job.setOutputValueClass(BytesWritable.class);
      job.setOutputFormatClass(SequenceFileOutputFormat.class);
      FileOutputFormat.setCompressOutput(job, false);
      Path output = runner.newPath("path");
      FileOutputFormat.setOutputPath(job, output);
      runner.run(job, "Fusion");
      return JobOutput.parcel(conf, output, FusionPath.class).orElseThrow();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Path write(Map<String, Summary> summaries, Configuration conf) throws IOException {
    Path file = runner.newPath("strata").suffix(".avro");
    Schema schema = SummaryRecord.getClassSchema();
    try (DataFileWriter<SummaryRecord> writer =
        new DataFileWriter<>(new SpecificDatumWriter<>(schema, StoredFit.model()))) {
      writer.create(schema, file.getFileSystem(conf).create(file));
      for (Map.Entry<String, Summary> stratum : summaries.entrySet()) {
        writer.append(SummaryRecords.toRecord(stratum.getKey(), stratum.getValue()));
      }
    }
    return file;
  }
}
