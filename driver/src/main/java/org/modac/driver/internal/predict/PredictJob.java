package org.modac.driver.internal.predict;

import java.io.IOException;
import java.util.Map;
import java.util.SortedMap;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.Counters;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.lib.output.FileOutputFormat;
import org.modac.driver.internal.console.Console;
import org.modac.driver.internal.job.JobOutput;
import org.modac.driver.internal.job.JobRunner;
import org.modac.driver.internal.output.OutputFolder;
import org.modac.driver.internal.pass.InputSpec;
import org.modac.driver.internal.pass.InputStamp;
import org.modac.mapper.internal.pass.TableInputFormat;
import org.modac.mapper.internal.predict.NewRowInputFormat;
import org.modac.mapper.internal.predict.PredictCounter;
import org.modac.mapper.internal.predict.PredictMapper;
import org.modac.mapper.internal.predict.PredictSpec;
import org.modac.solver.ModacException;
import org.modac.table.internal.input.Table;
import org.modac.table.internal.rows.AmbiguousSplitException;
import org.modac.tasks.internal.task.Parcel;

/** The map-only job that predicts every row of a table. */
public final class PredictJob {
  private static final int LEAST_DIGITS = 5;

  private final Configuration conf;
  private final Console console;
  private final OutputFolder folder;
  private final JobRunner runner;
  private final PredictSpec spec;
  private Path parts;

  public PredictJob(Configuration conf, Console console, OutputFolder folder, PredictSpec spec) {
    this.conf = conf;
    this.console = console;
    this.folder = folder;
    this.spec = spec;
    runner = new JobRunner(conf, console, folder.work());
  }

  /** Stages the part files, whose names sort in the order of the input, and returns the counts. */
  public Tally run(Table table, InputSpec input) throws IOException {
    InputStamp stamp = new InputStamp(table.files());
    long splitBytes = input.splitBytes(conf, runner, table, 0);
    Counters counters;
    try {
      counters = runCheckingBoundaries(table, splitBytes);
    } finally {
      stamp.verify(conf);
    }
    SortedMap<Integer, Path> files = JobOutput.parts(conf, parts);
    if (files.isEmpty()) {
      throw new ModacException("The input has no data rows; check --input.");
    }
    int digits = Math.max(LEAST_DIGITS, files.lastKey().toString().length());
    for (Map.Entry<Integer, Path> file : files.entrySet()) {
      String index = file.getKey().toString();
      folder.adopt(file.getValue(), "part-" + "0".repeat(digits - index.length()) + index + ".csv");
    }
    return new Tally(counters);
  }

  private Counters runCheckingBoundaries(Table table, long splitBytes) throws IOException {
    try {
      Counters counters = runOnce(table, splitBytes);
      if (counters.findCounter(PredictCounter.BOUNDARY_CHECKSUM).getValue() == 0) {
        return counters;
      }
    } catch (AmbiguousSplitException ambiguous) {
      // Reading whole files settles it.
    }
    console.note("Quotes make it unclear where rows begin, so each file is read by one task.");
    return runOnce(table.unsplit(), splitBytes);
  }

  private Counters runOnce(Table table, long splitBytes) throws IOException {
    Job job = runner.newJob("modac predict");
    Path splits = runner.newPath("splits");
    TableInputFormat.writeSplits(conf, splits, table.splits(splitBytes));
    TableInputFormat.useSplits(job, splits);
    JobRunner.allowReading(job, table.files());
    Parcel.send(job.getConfiguration(), runner.newPath("spec"), spec);
    job.setInputFormatClass(NewRowInputFormat.class);
    job.setMapperClass(PredictMapper.class);
    job.setNumReduceTasks(0);
    job.setOutputFormatClass(CsvParts.class);
    parts = runner.newPath("parts");
    FileOutputFormat.setOutputPath(job, parts);
    return runner.run(job, "Predicting");
  }
}
