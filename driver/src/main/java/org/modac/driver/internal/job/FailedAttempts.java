package org.modac.driver.internal.job;

import java.io.IOException;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.TaskCompletionEvent;

/** Asks a cluster why a job failed. The job's own status names only the task. */
final class FailedAttempts {
  private static final int EVENTS_AT_ONCE = 1000;

  private FailedAttempts() {}

  /** Returns what the last failed attempt said, or else what the job's status says. */
  static String reason(Job job) throws IOException, InterruptedException {
    TaskCompletionEvent last = null;
    int seen = 0;
    TaskCompletionEvent[] events;
    do {
      events = job.getTaskCompletionEvents(seen, EVENTS_AT_ONCE);
      seen += events.length;
      for (TaskCompletionEvent event : events) {
        if (event.getStatus() == TaskCompletionEvent.Status.FAILED
            || event.getStatus() == TaskCompletionEvent.Status.TIPFAILED) {
          last = event;
        }
      }
    } while (events.length > 0);
    String said =
        last == null ? "" : String.join("\n", job.getTaskDiagnostics(last.getTaskAttemptId()));
    return said.isBlank()
        ? String.valueOf(job.getStatus().getFailureInfo())
        : said.strip().replaceFirst("^Error: ([\\w.$]+Exception: )*", "");
  }
}
