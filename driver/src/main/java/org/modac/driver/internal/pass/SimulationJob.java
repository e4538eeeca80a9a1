package org.modac.driver.internal.pass;

import java.io.IOException;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.lib.output.FileOutputFormat;
import org.apache.hadoop.mapreduce.lib.output.TextOutputFormat;
import org.modac.driver.internal.job.JobOutput;
import org.modac.driver.internal.job.JobRunner;
import org.modac.driver.internal.output.OutputFolder;
import org.modac.mapper.internal.simulate.RunInput;
import org.modac.mapper.internal.simulate.SimulationMapper;
import org.modac.solver.internal.simulate.Simulation;
import org.modac.tasks.internal.task.Parcel;

/** The map-only job that writes a simulation's rows as CSV files. */
public final class SimulationJob {
  /** About 256 MB of text. */
  private static final double VALUES_PER_TASK = 28e6;

  private SimulationJob() {}

  /**
   * Stages one file per task in the folder. By default, the tasks are as many as the size needs.
   */
  public static void run(
      JobRunner runner, Simulation simulation, OptionalInt tasks, OutputFolder folder)
      throws IOException {
    Job job = runner.newJob("modac simulate");
    Configuration conf = job.getConfiguration();
    Parcel.send(conf, runner.newPath("spec"), simulation);
    double values = (double) simulation.population.units() * simulation.population.header().size();
    int needed = (int) Math.ceil(values / VALUES_PER_TASK);
    RunInput.setTasks(job, tasks.orElse(Math.max(needed, runner.parallelism())));
    job.setInputFormatClass(RunInput.class);
    job.setMapperClass(SimulationMapper.class);
    job.setNumReduceTasks(0);
    job.setOutputKeyClass(NullWritable.class);
    job.setOutputValueClass(Text.class);
    job.setOutputFormatClass(TextOutputFormat.class);
    FileOutputFormat.setCompressOutput(job, false);
    Path parts = runner.newPath("rows");
    FileOutputFormat.setOutputPath(job, parts);
    runner.run(job, "Simulating");
    for (Map.Entry<Integer, Path> part : JobOutput.parts(conf, parts).entrySet()) {
      folder.adopt(part.getValue(), String.format(Locale.ROOT, "part-m-%05d.csv", part.getKey()));
    }
  }
}
