package org.modac.driver.internal.job;

import java.io.Closeable;
import java.io.IOException;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.Counters;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.JobStatus;
import org.apache.hadoop.util.ShutdownHookManager;
import org.modac.driver.internal.console.Console;
import org.modac.driver.internal.output.JobNote;
import org.modac.solver.ModacException;
import org.modac.tasks.internal.task.RowCounter;
import org.modac.tasks.internal.task.TaskFailure;

/**
 * One job from submission to its end. Closing it, or ending the JVM, kills a job that still runs.
 */
final class RunningJob implements Closeable {
  /**
   * A higher shutdown priority than the output folder's, so that the tasks stop before their
   * scratch folder is removed.
   */
  private static final int HOOK_PRIORITY = 60;

  private static final long LOOK_NANOS = TimeUnit.MILLISECONDS.toNanos(100);
  static final long SILENT_NANOS = TimeUnit.SECONDS.toNanos(2);
  private static final long LONGEST_POLL_MILLIS = 1000;

  /** Waiting for the next look lengthens a job by at most one part in this many. */
  private static final int WAIT_SHARE = 50;

  private final Job job;
  private final String label;
  private final Console console;
  private final Optional<LocalRun> local;
  private final Runnable hook = this::stop;
  private boolean running;

  RunningJob(Job job, String label, Console console) throws IOException {
    this.job = job;
    this.label = label;
    this.console = console;
    local =
        LocalTuning.isLocal(job.getConfiguration())
            ? Optional.of(new LocalRun(job))
            : Optional.empty();
  }

  Counters complete(Path workDir) throws IOException, InterruptedException, ClassNotFoundException {
    ShutdownHookManager.get().addShutdownHook(hook, HOOK_PRIORITY, 30, TimeUnit.SECONDS);
    submit();
    if (local.isEmpty()) {
      JobNote.write(workDir, job);
    }
    Configuration conf = job.getConfiguration();
    long poll =
        LocalTuning.isDefault(conf, LocalTuning.POLL_MILLIS)
            ? LONGEST_POLL_MILLIS
            : Job.getCompletionPollInterval(conf);
    long start = System.nanoTime();
    long lastLook = start;
    while (!job.isComplete()) {
      long now = System.nanoTime();
      if (now - lastLook >= LOOK_NANOS) {
        lastLook = now;
        Optional<Throwable> refusal = local.flatMap(LocalRun::failureToStart);
        if (refusal.isPresent()) {
          throw new ModacException(
              failed(
                  String.valueOf(refusal.get().getMessage()),
                  "check the settings of the output's committer"),
              refusal.get());
        }
        throwReportedFailure();
        if (now - start >= SILENT_NANOS) {
          showProgress((now - start) / 1e9);
        }
      }
      // Each look costs CPU, so a job that has run for long is looked at less often.
      Thread.sleep(
          Math.max(poll, Math.min(now - start, LOOK_NANOS * WAIT_SHARE) / WAIT_SHARE / 1_000_000));
    }
    synchronized (this) {
      running = false;
    }
    if (!job.isSuccessful()) {
      throwReportedFailure();
      throw failure();
    }
    Counters counters = job.getCounters();
    if (counters == null) {
      throw new ModacException(
          "The counters of "
              + job.getJobID()
              + " are lost; check that the job history server runs.");
    }
    return counters;
  }

  private synchronized void submit()
      throws IOException, InterruptedException, ClassNotFoundException {
    Thread thread = Thread.currentThread();
    ClassLoader usual = thread.getContextClassLoader();
    thread.setContextClassLoader(
        LocalTuning.isLocal(job.getConfiguration()) ? new WithoutDefaults(usual) : usual);
    try {
      job.submit();
    } finally {
      thread.setContextClassLoader(usual);
    }
    running = true;
  }

  private void throwReportedFailure() throws IOException {
    Optional<ModacException> reported = TaskFailure.reported(job.getConfiguration());
    if (reported.isPresent()) {
      throw reported.get();
    }
  }

  private void showProgress(double seconds) throws IOException {
    float mapped = job.mapProgress();
    if (mapped >= 1) {
      console.progress(label + ": reducing");
      return;
    }
    Counters counters = job.getCounters();
    long rows = counters == null ? 0 : counters.findCounter(RowCounter.ROWS_READ).getValue();
    String share = String.format(Locale.ROOT, "%s: %.0f%%", label, 100.0 * mapped);
    console.progress(
        rows == 0 ? share : share + String.format(Locale.ROOT, ", %,.0f rows/s", rows / seconds));
  }

  private ModacException failure() throws IOException, InterruptedException {
    JobStatus status = job.getStatus();
    if (status.getState() == JobStatus.State.KILLED
        || ShutdownHookManager.get().isShutdownInProgress()) {
      return new ModacException(
          "The job was stopped before its end (" + label + "); start it again.");
    }
    if (local.isEmpty()) {
      FailedAttempts attempts = FailedAttempts.of(job);
      return new ModacException(
          attempts.advice.orElse(failed(attempts.reason, "see the logs of " + job.getJobID())));
    }
    Optional<Throwable> cause = local.get().failure();
    // The local runner wraps a task's failure in a bare Exception that repeats its text.
    String reason = cause.map(Throwable::getMessage).orElse("");
    return cause
        .flatMap(TaskFailure::explain)
        .orElseGet(
            () ->
                new ModacException(
                    failed(reason, "run again with --verbose for details"), cause.orElse(null)));
  }

  private String failed(String reason, String cure) {
    String line = reason.strip().lines().findFirst().orElse("no reason given");
    return "The job failed (" + label + "): " + line.replaceFirst("\\.$", "") + "; " + cure + ".";
  }

  private synchronized void stop() {
    try {
      if (running) {
        running = false;
        job.killJob();
      }
    } catch (IOException e) {
      console.warn("Could not kill " + job.getJobID() + "; kill it with 'mapred job -kill'.");
    } finally {
      console.endProgress();
      local.ifPresent(LocalRun::close);
    }
  }

  @Override
  public void close() throws IOException {
    stop();
    if (!ShutdownHookManager.get().isShutdownInProgress()) {
      ShutdownHookManager.get().removeShutdownHook(hook);
    }
    job.close();
  }
}
