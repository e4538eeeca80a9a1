package org.modac.driver.internal.job;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNull;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.LongWritable;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.io.compress.GzipCodec;
import org.apache.hadoop.mapreduce.Counters;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.Mapper;
import org.apache.hadoop.mapreduce.lib.input.FileInputFormat;
import org.apache.hadoop.mapreduce.lib.output.FileOutputFormat;
import org.apache.hadoop.util.ReflectionUtils;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.modac.driver.internal.console.Console;
import org.modac.driver.internal.console.HadoopLog;
import org.modac.solver.ModacException;
import org.modac.solver.internal.usage.UsageException;
import org.modac.tasks.internal.task.RowCounter;
import org.modac.tasks.internal.task.TaskFailure;

public class JobRunnerTest {
  @Rule public final TemporaryFolder folder = new TemporaryFolder();
  private final Configuration conf = new Configuration();

  /** Counts lines, or fails in the way that a line asks for. */
  static final class Obedient extends Mapper<LongWritable, Text, LongWritable, Text> {
    @Override
    public void run(Context context) throws IOException, InterruptedException {
      TaskFailure.guard(context, () -> super.run(context));
    }

    @Override
    protected void map(LongWritable position, Text line, Context context)
        throws IOException, InterruptedException {
      switch (line.toString()) {
        case "usage":
          throw new UsageException("No column âge.");
        case "heap":
          throw new OutOfMemoryError();
        case "disk":
          throw new IOException("Disk full");
        case "gzip":
          GzipCodec codec =
              ReflectionUtils.newInstance(GzipCodec.class, context.getConfiguration());
          try (InputStream in =
              codec.createInputStream(
                  new ByteArrayInputStream(new byte[] {0x1f, (byte) 0x8b, 8}))) {
            in.readAllBytes();
          } catch (IOException e) {
            throw new ModacException("Damaged.", e);
          }
          break;
        case "wait":
          Thread.sleep(Long.MAX_VALUE);
          break;
        default:
          context.getCounter(RowCounter.ROWS_READ).increment(1);
          context.write(position, line);
      }
    }
  }

  @Before
  public void silence() {
    HadoopLog.silence();
  }

  @Test
  public void runsAJobWithoutSideFiles() throws IOException {
    assertEquals(3, run("a\nb", "c").findCounter(RowCounter.ROWS_READ).getValue());
    assertEquals(
        Set.of("_SUCCESS", "part-r-00000"), Set.of(new File(folder.getRoot(), "out-1").list()));
  }

  @Test(timeout = 120_000)
  public void aTaskFailureArrivesWhileOtherTasksStillRun() {
    conf.setInt(LocalTuning.PARALLEL_MAPS, 2);
    assertEquals(
        "No column âge.",
        assertThrows(UsageException.class, () -> run("wait", "usage")).getMessage());
  }

  @Test(timeout = 120_000)
  public void damagedContentIsNotLeftToAnotherAttempt() {
    conf.setInt(LocalTuning.PARALLEL_MAPS, 2);
    assertEquals(
        "Damaged.", assertThrows(ModacException.class, () -> run("wait", "gzip")).getMessage());
  }

  @Test
  public void outOfMemoryNamesTheCure() {
    assertTrue(
        assertThrows(ModacException.class, () -> run("heap"))
            .getMessage()
            .contains("--block-rows"));
  }

  @Test
  public void otherFailuresKeepTheirReason() {
    assertTrue(
        assertThrows(ModacException.class, () -> run("disk")).getMessage().contains("Disk full"));
  }

  @Test
  public void aClusterKeepsItsOwnSettings() throws IOException {
    conf.set("mapreduce.framework.name", "yarn");
    conf.set("mapreduce.map.memory.mb", "2000");
    assertNull(runner().newJob("test").getConfiguration().get(LocalTuning.PARALLEL_MAPS));
    assertEquals(1600L << 20, runner().taskHeapBytes());
    conf.set("mapreduce.map.java.opts", "-Xmx1g");
    assertEquals(1L << 30, runner().taskHeapBytes());
  }

  private JobRunner runner() {
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    return new JobRunner(
        conf,
        new Console(nowhere, nowhere, Console.Volume.NORMAL),
        new Path(folder.getRoot().getPath()));
  }

  private Counters run(String... files) throws IOException {
    JobRunner runner = runner();
    Job job = runner.newJob("test");
    for (String text : files) {
      FileInputFormat.addInputPath(
          job, new Path(Files.writeString(folder.newFile().toPath(), text).toString()));
    }
    job.setMapperClass(Obedient.class);
    FileOutputFormat.setOutputPath(job, runner.newPath("out"));
    return runner.run(job, "Pass 1");
  }
}
