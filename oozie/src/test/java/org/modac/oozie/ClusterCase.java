package org.modac.oozie;

import static org.junit.Assert.assertEquals;

import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.JobStatus;
import org.junit.After;
import org.junit.Before;
import org.junit.ClassRule;
import org.junit.Rule;
import org.junit.rules.TemporaryFolder;

/** A mini HDFS and YARN for each test class, and the example data alone in HDFS for each test. */
public abstract class ClusterCase {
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
  FileSystem hdfs;
  File home;
  Faults faults;
  private int earlierJobs;
  Process client;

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

  void start(String input, String options) throws IOException {
    client =
        HadoopJar.start(
            home,
            HadoopJar.TEST_CLASS_PATH,
            Trial.fit(
                input, "out", options + " -conf " + CLUSTER.siteFile() + " " + faults.options()));
  }

  List<JobStatus> jobs() throws IOException, InterruptedException {
    List<JobStatus> all = CLUSTER.jobs();
    return all.subList(earlierJobs, all.size());
  }

  void assertHdfsHolds(String... names) throws IOException {
    assertEquals(
        List.of(names),
        Stream.of(hdfs.listStatus(hdfs.getHomeDirectory()))
            .map(file -> file.getPath().getName())
            .collect(Collectors.toList()));
  }
}
