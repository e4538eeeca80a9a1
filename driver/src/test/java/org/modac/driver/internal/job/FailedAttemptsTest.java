package org.modac.driver.internal.job;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.util.List;
import java.util.Optional;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapreduce.TaskType;
import org.junit.Test;

public class FailedAttemptsTest {
  @Test
  public void anOldJavaIsRecognisedInAMasterAndInATask() {
    for (String diagnostics :
        List.of(
            "Last 4096 bytes of stderr :\nUnrecognized option: --add-modules=java.base\n",
            "Error: org/modac/mapper/internal/pass/SummaryMapper has been compiled by a more"
                + " recent version of the Java Runtime (class file version 55.0)")) {
      assertEquals(Optional.of(OldJava.ADVICE), failed(diagnostics).advice);
    }
  }

  @Test
  public void aFullHeapInTheShuffleNamesTheReducersSetting() {
    String advice = failed("Error: Java heap space").advice.orElseThrow();
    assertTrue(advice, advice.contains("mapreduce.reduce.memory.mb=2048"));
  }

  @Test
  public void otherFailuresKeepTheirReason() {
    FailedAttempts attempts = failed("Error: java.io.IOException: No route");
    assertEquals(Optional.empty(), attempts.advice);
    assertEquals("No route", attempts.reason);
  }

  private static FailedAttempts failed(String diagnostics) {
    JobConf job = new JobConf();
    job.set("mapreduce.framework.name", "yarn");
    return new FailedAttempts(job, TaskType.REDUCE, diagnostics);
  }
}
