package org.modac.driver.internal.job;

import java.io.IOException;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.TaskCompletionEvent;
import org.apache.hadoop.mapreduce.TaskType;
import org.modac.tasks.internal.task.TaskHeap;

/** Asks a cluster why a job failed. The job's own status names only the task. */
final class FailedAttempts {
  private static final int EVENTS_AT_ONCE = 1000;
  private static final Pattern FULL_HEAP = Pattern.compile("Java heap space|GC overhead limit");

  /** What the last failed attempt said, or else what the job's status says. */
  final String reason;

  /** The sentence for the user, where the cure is known. */
  final Optional<String> advice;

  FailedAttempts(Configuration job, TaskType type, String diagnostics) {
    reason = diagnostics.strip().replaceFirst("^Error: ([\\w.$]+Exception: )*", "");
    if (OldJava.explains(diagnostics)) {
      advice = Optional.of(OldJava.ADVICE);
    } else if (type != null && FULL_HEAP.matcher(diagnostics).find()) {
      // Hadoop's sort buffer and shuffle allocate outside the code that reports for itself.
      advice = Optional.of(TaskHeap.advice(job, type));
    } else {
      advice = Optional.empty();
    }
  }

  static FailedAttempts of(Job job) throws IOException, InterruptedException {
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
        ? new FailedAttempts(
            job.getConfiguration(), null, String.valueOf(job.getStatus().getFailureInfo()))
        : new FailedAttempts(job.getConfiguration(), last.getTaskAttemptId().getTaskType(), said);
  }
}
