package org.modac.oozie;

import static org.junit.Assert.assertEquals;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.JobStatus;
import org.apache.hadoop.mapreduce.TaskCompletionEvent;
import org.junit.Test;
import org.modac.oozie.Faults.Fault;

/** A fault on the cluster changes no bit of the result, or ends the run with a sentence. */
public class ClusterFaultsSlowIT extends ClusterCase {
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

  private void awaitSecondJob() throws IOException, InterruptedException {
    while (jobs().size() < 2 && client.isAlive()) {
      Thread.sleep(200);
    }
  }
}
