package org.modac.tasks.internal.task;

import static org.junit.Assert.assertEquals;

import java.io.IOException;
import java.util.concurrent.CountDownLatch;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.hadoop.mapreduce.TaskAttemptID;
import org.apache.hadoop.mapreduce.task.TaskAttemptContextImpl;
import org.junit.Test;

public class TaskFailureTest {
  @Test(timeout = 60_000)
  public void aSilentTaskKeepsReportingProgress() throws IOException, InterruptedException {
    CountDownLatch reports = new CountDownLatch(2);
    TaskAttemptContext context =
        new TaskAttemptContextImpl(new Configuration(), new TaskAttemptID()) {
          @Override
          public void progress() {
            reports.countDown();
          }
        };
    TaskFailure.guard(context, reports::await);
    assertEquals(0, reports.getCount());
  }
}
