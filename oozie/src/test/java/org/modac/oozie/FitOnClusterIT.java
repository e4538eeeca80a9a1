package org.modac.oozie;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertNull;
import static org.junit.Assert.assertTrue;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.Counters;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.JobStatus;
import org.apache.hadoop.mapreduce.TaskCompletionEvent;
import org.apache.hadoop.mapreduce.TaskCounter;
import org.apache.hadoop.mapreduce.TaskType;
import org.apache.hadoop.mapreduce.lib.output.FileOutputFormat;
import org.junit.After;
import org.junit.Before;
import org.junit.ClassRule;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.modac.oozie.Faults.Fault;

/** Every result here must equal that of the local runner in every bit. */
public class FitOnClusterIT {
  private static final String QUEUES = "yarn.scheduler.capacity.root.";

  @ClassRule
  public static final MiniCluster CLUSTER =
      new MiniCluster(
          2,
          Map.of(
              QUEUES + "queues",
              "default,stats",
              QUEUES + "default.capacity",
              "50",
              QUEUES + "stats.capacity",
              "50",
              QUEUES + "default.user-limit-factor",
              "2",
              QUEUES + "stats.user-limit-factor",
              "2"));

  @Rule public final TemporaryFolder folder = new TemporaryFolder();
  private FileSystem hdfs;
  private File home;
  private Faults faults;
  private int earlierJobs;
  private Process client;

  @Before
  public void prepare() throws IOException, InterruptedException {
    hdfs = CLUSTER.fileSystem();
    hdfs.delete(hdfs.getHomeDirectory(), true);
    hdfs.copyFromLocalFile(new Path(Trial.FILE.toURI()), new Path("trial.csv"));
    home = folder.newFolder();
    faults = new Faults(folder.newFolder());
    earlierJobs = CLUSTER.jobs().size();
  }

  @After
  public void endClient() {
    if (client != null) {
      client.destroyForcibly();
    }
  }

  @Test
  public void theReleaseFitsHdfsIntoALocalFolderWithTheSitesSettings()
      throws IOException, InterruptedException {
    Map<String, String> site =
        Map.of(
            "mapreduce.job.queuename", "stats",
            "mapreduce.map.memory.mb", "900",
            "mapreduce.task.io.sort.mb", "7",
            "mapreduce.client.completion.pollinterval", "150",
            "mapreduce.map.output.compress", "true",
            "mapreduce.output.fileoutputformat.compress", "true",
            "mapreduce.job.reduces", "3");
    StringBuilder options = new StringBuilder(Trial.FUSED + " -conf " + CLUSTER.siteFile());
    site.forEach((key, value) -> options.append(" -D ").append(key).append('=').append(value));
    // The mini cluster has no Hadoop installed, and the release holds only the client.
    options.append(" -Dmapreduce.application.classpath=").append(HadoopJar.TEST_CLASS_PATH);
    File output = new File(folder.newFolder(), "out");
    HadoopJar run =
        new Release(folder.newFolder())
            .run(
                home,
                System.getProperty("java.home"),
                Trial.fit("trial.csv", "file:" + output, options.toString()));
    run.assertSucceeded();
    assertFalse(run.err, run.err.contains("INFO"));
    assertEquals(Trial.expected(folder.newFolder(), Trial.FUSED), Trial.tables(output));
    assertArrayEquals(new String[] {"out"}, output.getParentFile().list());
    assertHdfsHolds("trial.csv");

    assertEquals(2, jobs().size());
    for (JobStatus status : jobs()) {
      assertTrue(status.getQueue(), status.getQueue().endsWith("stats"));
    }
    Job pass = CLUSTER.job(jobs().get(0));
    Configuration used = CLUSTER.settingsOf(jobs().get(0));
    for (String key :
        List.of(
            "mapreduce.map.memory.mb",
            "mapreduce.task.io.sort.mb",
            "mapreduce.client.completion.pollinterval")) {
      assertEquals(site.get(key), used.get(key));
    }
    assertNull(used.get("fs.file.impl"));
    assertNull(used.get("mapreduce.job.process-tree.class"));
    assertTrue(used.get(FileOutputFormat.OUTDIR).startsWith("hdfs:"));
    Counters counters = pass.getCounters();
    // The cost model of docs/performance.md, for six columns and eight strata beside the pooled
    // sum.
    double summaryBytes = 4 * 6 * 6 + 70 * 6 + 200;
    long splits = counters.findCounter(TaskCounter.MAP_OUTPUT_RECORDS).getValue() / (8 + 1 + 1);
    assertEquals(pass.getTaskReports(TaskType.MAP).length, splits);
    assertEquals(
        1,
        counters.findCounter(TaskCounter.MAP_OUTPUT_BYTES).getValue()
            / (splits * (8 + 1) * summaryBytes),
        0.2);
    assertTrue(
        counters.findCounter(TaskCounter.MAP_OUTPUT_MATERIALIZED_BYTES).getValue()
            < counters.findCounter(TaskCounter.MAP_OUTPUT_BYTES).getValue());
  }

  /**
   * Split 0 hangs until a duplicate overtakes it, so its summary arrives out of order. Split 1
   * fails halfway. One of the two DataNodes is gone meanwhile.
   */
  @Test
  public void retriesDuplicatesAndALostDataNodeChangeNoNumber()
      throws IOException, InterruptedException {
    faults.order(Fault.HOLD, Faults.EVERY_ATTEMPT);
    faults.order(Fault.HOLD, "m_000000_0");
    faults.order(Fault.BREAK, "m_000001_0");
    start(
        "trial.csv",
        "--refine 1 -Dmapreduce.map.speculative=true"
            + " -Dmapreduce.task.progress-report.interval=500");
    faults.awaitAttempt(client);
    Closeable outage = CLUSTER.loseDataNode();
    try (outage) {
      faults.withdraw(Fault.HOLD, Faults.EVERY_ATTEMPT);
      awaitSecondJob();
      faults.withdraw(Fault.HOLD, "m_000000_0");
      faults.withdraw(Fault.BREAK, "m_000001_0");
      HadoopJar.finish(home, client).assertSucceeded();
    }
    assertEquals(
        Trial.expected(folder.newFolder(), "--refine 1"), Trial.tables(hdfs, new Path("out")));
    assertHdfsHolds("out", "trial.csv");

    Map<String, String> ends = new TreeMap<>();
    for (TaskCompletionEvent event : CLUSTER.job(jobs().get(0)).getTaskCompletionEvents(0, 100)) {
      ends.put(
          event.getTaskAttemptId().toString().replaceFirst("attempt_\\d+_\\d+_", ""),
          event.getStatus().name());
    }
    assertEquals(ends.toString(), "KILLED", ends.get("m_000000_0"));
    assertEquals(ends.toString(), "SUCCEEDED", ends.get("m_000000_1"));
    assertEquals(ends.toString(), "FAILED", ends.get("m_000001_0"));
  }

  @Test
  public void aKilledClientHarmsNothingAndTheSameCommandThenWorks()
      throws IOException, InterruptedException {
    File earlier = folder.newFolder();
    Map<String, String> earlierTables = Trial.expected(earlier, "--refine 1");
    hdfs.copyFromLocalFile(new Path(earlier + "/out"), new Path("out"));
    String options = "--overwrite " + Trial.SINGLE;
    faults.order(Fault.HOLD, Faults.EVERY_ATTEMPT);
    start("trial.csv", options);
    faults.awaitAttempt(client);
    client.destroyForcibly().waitFor();
    assertEquals(earlierTables, Trial.tables(hdfs, new Path("out")));
    assertEquals(1, hdfs.globStatus(new Path("{*,*/*}/_SUCCESS")).length);

    start("trial.csv", options);
    awaitSecondJob();
    faults.withdraw(Fault.HOLD, Faults.EVERY_ATTEMPT);
    HadoopJar.finish(home, client).assertSucceeded();
    assertEquals("The first client's job", JobStatus.State.KILLED, jobs().get(0).getState());
    assertEquals(
        Trial.expected(folder.newFolder(), Trial.SINGLE), Trial.tables(hdfs, new Path("out")));
    assertHdfsHolds("out", "trial.csv");
  }

  /** Most subjects here have rows in both splits, so the reducer must merge their chunks. */
  @Test
  public void theSortGathersSubjectsFromAllSplits() throws IOException, InterruptedException {
    String options = "--cluster age --refine 1 --split-size 32k";
    start("trial.csv", options);
    HadoopJar.finish(home, client).assertSucceeded();
    assertEquals(Trial.expected(folder.newFolder(), options), Trial.tables(hdfs, new Path("out")));
    Counters sort = CLUSTER.job(jobs().get(1)).getCounters();
    assertEquals(2, sort.findCounter(TaskCounter.SHUFFLED_MAPS).getValue());
    assertTrue(
        "2,000 rows fill few chunks",
        sort.findCounter(TaskCounter.MAP_OUTPUT_RECORDS).getValue() < 40);
    assertHdfsHolds("out", "trial.csv");
  }

  @Test
  public void aMixedModelGathersGroupsFromAllSplits() throws IOException, InterruptedException {
    String options = "--formula recovered~age+sex+treatment+(1|site) --split-size 32k";
    start("trial.csv", options);
    HadoopJar.finish(home, client).assertSucceeded();
    Map<String, String> tables = Trial.tables(hdfs, new Path("out"));
    assertEquals(Trial.expected(folder.newFolder(), options), tables);
    assertEquals("A heading and eight sites", 9, tables.get("random.csv").lines().count());
  }

  @Test
  public void aBadRowEndsTheJobInItsFirstAttempt() throws IOException, InterruptedException {
    try (OutputStream out = hdfs.create(new Path("bad.csv"))) {
      out.write(
          (Files.readString(Trial.FILE.toPath()) + "A,old,F,drug,1,2,140\n")
              .getBytes(StandardCharsets.UTF_8));
    }
    start("bad.csv", Trial.SINGLE);
    HadoopJar.finish(home, client).assertFailed("bad.csv", "2002", "old");
    assertEquals(Set.of("m_000000_0"), faults.attempts());
    assertEquals(1, jobs().size());
    assertHdfsHolds("bad.csv", "trial.csv");
  }

  @Test
  public void aReadThatKeepsFailingIsRetriedAndThenTold() throws IOException, InterruptedException {
    faults.order(Fault.BREAK, Faults.EVERY_ATTEMPT);
    start("trial.csv", Trial.SINGLE + " -Dmapreduce.map.maxattempts=2");
    HadoopJar.finish(home, client).assertFailed("Cannot read", "trial.csv", Faults.BROKEN);
    assertEquals(Set.of("m_000000_0", "m_000000_1"), faults.attempts());
    assertHdfsHolds("trial.csv");
  }

  private void start(String input, String options) throws IOException {
    client =
        HadoopJar.start(
            home,
            HadoopJar.TEST_CLASS_PATH,
            Trial.fit(
                input, "out", options + " -conf " + CLUSTER.siteFile() + " " + faults.options()));
  }

  private void awaitSecondJob() throws IOException, InterruptedException {
    while (jobs().size() < 2 && client.isAlive()) {
      Thread.sleep(200);
    }
  }

  private List<JobStatus> jobs() throws IOException, InterruptedException {
    List<JobStatus> all = CLUSTER.jobs();
    return all.subList(earlierJobs, all.size());
  }

  private void assertHdfsHolds(String... names) throws IOException {
    assertEquals(
        List.of(names),
        Stream.of(hdfs.listStatus(hdfs.getHomeDirectory()))
            .map(file -> file.getPath().getName())
            .collect(Collectors.toList()));
  }
}
