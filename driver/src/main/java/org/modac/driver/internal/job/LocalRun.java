package org.modac.driver.internal.job;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileUtil;
import org.apache.hadoop.mapreduce.Job;
import org.apache.log4j.AppenderSkeleton;
import org.apache.log4j.Level;
import org.apache.log4j.Logger;
import org.apache.log4j.spi.LoggingEvent;
import org.modac.driver.internal.output.ProcessNames;

/**
 * Gives a job on the local runner a private temporary folder, and listens to the runner's log, the
 * only place where it tells why a job failed.
 */
final class LocalRun extends AppenderSkeleton {
  private static final Logger RUNNER_LOG =
      Logger.getLogger("org.apache.hadoop.mapred.LocalJobRunner");

  private final Job job;
  private final File folder;
  private final Map<String, Throwable> failures = new ConcurrentHashMap<>();

  LocalRun(Job job) throws IOException {
    this.job = job;
    folder = createFolder();
    Configuration conf = job.getConfiguration();
    LocalTuning.offer(conf, "mapreduce.jobtracker.staging.root.dir", new File(folder, "staging"));
    if (LocalTuning.isDefault(conf, "hadoop.tmp.dir")) {
      conf.set("hadoop.tmp.dir", folder.getPath());
    }
    RUNNER_LOG.setLevel(Level.INFO);
    RUNNER_LOG.addAppender(this);
  }

  /** Creates this job's folder, and removes those that this user's killed runs have left. */
  private static File createFolder() throws IOException {
    ProcessNames names = new ProcessNames("modac-", System.getProperty("user.name"));
    File own = Files.createTempDirectory(names.next()).toFile();
    File[] abandoned = own.getParentFile().listFiles((parent, name) -> names.isAbandoned(name));
    for (File other : abandoned == null ? new File[0] : abandoned) {
      if (haveOneOwner(own, other)) {
        FileUtil.fullyDelete(other);
      }
    }
    return own;
  }

  private static boolean haveOneOwner(File own, File other) throws IOException {
    try {
      return Files.getOwner(own.toPath())
          .equals(Files.getOwner(other.toPath(), LinkOption.NOFOLLOW_LINKS));
    } catch (NoSuchFileException removedByAnotherRun) {
      return false;
    }
  }

  /** Why the job has no committer. The runner then gives it up, and leaves it marked as running. */
  Optional<Throwable> failureToStart() {
    return Optional.ofNullable(failures.get("Failed to createOutputCommitter"));
  }

  /** The reason that the runner gave for the job's failure. It logs it just after the failure. */
  Optional<Throwable> failure() throws InterruptedException {
    String id = job.getJobID().toString();
    for (int wait = 0; wait < 100 && !failures.containsKey(id); wait++) {
      Thread.sleep(10);
    }
    return Optional.ofNullable(failures.get(id));
  }

  @Override
  protected void append(LoggingEvent event) {
    if (event.getThrowableInformation() != null) {
      failures.putIfAbsent(
          event.getRenderedMessage(), event.getThrowableInformation().getThrowable());
    }
  }

  @Override
  public boolean requiresLayout() {
    return false;
  }

  @Override
  public void close() {
    closed = true;
    RUNNER_LOG.removeAppender(this);
    FileUtil.fullyDelete(folder);
  }
}
