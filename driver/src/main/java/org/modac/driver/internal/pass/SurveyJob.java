package org.modac.driver.internal.pass;

import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.BytesWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.lib.output.FileOutputFormat;
import org.apache.hadoop.mapreduce.lib.output.SequenceFileOutputFormat;
import org.modac.driver.internal.job.JobOutput;
import org.modac.driver.internal.job.JobRunner;
import org.modac.mapper.internal.pass.PassSpec;
import org.modac.mapper.internal.pass.SurveyInputFormat;
import org.modac.mapper.internal.pass.SurveyMapper;
import org.modac.reducer.internal.combine.SurveyReducer;
import org.modac.solver.internal.basis.Survey;
import org.modac.tasks.internal.task.Parcel;

/** One MapReduce job from rows to the survey from which knots, centres and scales are found. */
final class SurveyJob {
  private SurveyJob() {}

  /** Runs a job whose splits are already set. Without splits, it returns the empty survey. */
  static Survey run(JobRunner runner, Job job, PassSpec spec, Survey empty) throws IOException {
    Configuration conf = job.getConfiguration();
    Parcel.send(conf, runner.newPath("spec"), spec);
    job.setInputFormatClass(SurveyInputFormat.class);
    job.setMapperClass(SurveyMapper.class);
    job.setReducerClass(SurveyReducer.class);
    job.setNumReduceTasks(1);
    job.setOutputKeyClass(NullWritable.class);
    job.setOutputValueClass(BytesWritable.class);
    job.setOutputFormatClass(SequenceFileOutputFormat.class);
    FileOutputFormat.setCompressOutput(job, false);
    Path output = runner.newPath("survey");
    FileOutputFormat.setOutputPath(job, output);
    runner.run(job, "Bases");
    return JobOutput.parcel(conf, output, Survey.class).orElse(empty);
  }
}
