package org.modac.driver.internal.job;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapreduce.Counters;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.TaskType;
import org.apache.hadoop.mapreduce.security.TokenCache;
import org.modac.driver.internal.console.Console;
import org.modac.solver.ModacException;
import org.modac.tasks.internal.task.TaskFailure;

/** Makes and runs the jobs of one command, on the local runner or on a cluster. */
public final class JobRunner {
  private static final long MEGABYTE = 1L << 20;

  /** The largest encoded rows, in bytes, that the client reads itself; 0 makes every pass a job. */
  private static final String CLIENT_BYTES = "modac.client.bytes";

  /** A client reads this much in a few seconds, which is less than a job waits in a queue. */
  private static final long CLUSTER_CLIENT_BYTES = 256 * MEGABYTE;

  /** A cluster's client shares its machine with other users. */
  private static final int CLUSTER_CLIENT_THREADS = 4;

  private final JobConf conf;
  private final Console console;
  private final Path workDir;
  private final AtomicInteger paths = new AtomicInteger();
  private int jobs;

  /** Creates a runner whose scratch files go to {@code workDir}, which the caller removes. */
  public JobRunner(Configuration conf, Console console, Path workDir) {
    this.conf = new JobConf(conf);
    this.console = console;
    this.workDir = workDir;
    LocalTuning.applyTo(this.conf);
    if (isLocal()) {
      LocalTuning.dropClusterDefaults(this.conf, workDir);
    } else {
      OldJava.expose(this.conf);
    }
  }

  public Job newJob(String name) throws IOException {
    Job job = Job.getInstance(conf, name);
    // Local tasks share this JVM's classes; naming the jar would copy it for every job.
    if (!isLocal() && job.getJar() == null) {
      job.setJarByClass(JobRunner.class);
    }
    return job;
  }

  /** On a secure cluster, gives a job's tasks the tokens for the file systems of these files. */
  public static void allowReading(Job job, List<FileStatus> files) throws IOException {
    TokenCache.obtainTokensForNamenodes(
        job.getCredentials(),
        files.stream().map(FileStatus::getPath).toArray(Path[]::new),
        job.getConfiguration());
  }

  /** Returns a path in the work folder that was not handed out before. */
  public Path newPath(String name) {
    return new Path(workDir, name + "-" + paths.incrementAndGet());
  }

  /**
   * Runs a job to its end, under a progress line that starts with the label.
   *
   * @throws ModacException the one that a task threw, or one that tells why the job failed
   */
  public Counters run(Job job, String label) throws IOException {
    Path failure = workDir.getFileSystem(conf).makeQualified(newPath("failure"));
    TaskFailure.reportTo(job.getConfiguration(), failure);
    jobs++;
    try (RunningJob running = new RunningJob(job, label, console)) {
      return running.complete(workDir);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new ModacException("The run was interrupted; start it again.", e);
    } catch (ClassNotFoundException e) {
      throw new IOException("A class of the job is missing: " + e.getMessage(), e);
    }
  }

  /** Returns how many jobs have been run. */
  public int jobs() {
    return jobs;
  }

  public Configuration configuration() {
    return conf;
  }

  /**
   * Returns the size up to which the client reads encoded rows itself. Local tasks are its own
   * threads anyway.
   */
  public long clientBytes() {
    return conf.getLongBytes(
        CLIENT_BYTES,
        isLocal()
            ? Long.MAX_VALUE
            : Math.min(CLUSTER_CLIENT_BYTES, Runtime.getRuntime().maxMemory() / 8));
  }

  /** Runs tasks on this machine's cores, and hands their results to the sink in their order. */
  public <T> void runInClient(String label, List<Callable<T>> tasks, Consumer<T> sink)
      throws IOException {
    long start = System.nanoTime();
    ClientTasks.run(
        isLocal()
            ? parallelism()
            : Math.min(CLUSTER_CLIENT_THREADS, Runtime.getRuntime().availableProcessors()),
        tasks,
        sink,
        done -> {
          if (System.nanoTime() - start >= RunningJob.SILENT_NANOS) {
            console.progress(label + ": " + 100 * done / tasks.size() + "%");
          }
        });
    console.endProgress();
  }

  /** Gives a local job that shuffles rows a buffer to match; a site's setting stays. */
  public void enlargeSortBuffer(Job job, long inputBytes) {
    if (isLocal() && conf.getInt(LocalTuning.SORT_MEGABYTES, 0) == LocalTuning.SMALL_SORT) {
      // A few spills of large records cost less than touching a buffer that holds them all.
      long wanted =
          Math.min(inputBytes / 2 / parallelism(), Math.min(taskHeapBytes() / 6, 256 * MEGABYTE));
      job.getConfiguration()
          .setLong(LocalTuning.SORT_MEGABYTES, Math.max(LocalTuning.SMALL_SORT, wanted / MEGABYTE));
    }
  }

  public boolean isLocal() {
    return LocalTuning.isLocal(conf);
  }

  /** The map tasks that run at once locally; on a cluster, the site's hint mapreduce.job.maps. */
  public int parallelism() {
    return Math.max(
        1, isLocal() ? conf.getInt(LocalTuning.PARALLEL_MAPS, 1) : conf.getNumMapTasks());
  }

  /** The heap that one map task may use, its sort buffer included. */
  public long taskHeapBytes() {
    if (isLocal()) {
      return Runtime.getRuntime().maxMemory() / parallelism();
    }
    // Hadoop appends an -Xmx derived from the container's size where the site gives none.
    int megabytes = JobConf.parseMaximumHeapSizeMB(conf.getTaskJavaOpts(TaskType.MAP));
    return megabytes * MEGABYTE;
  }
}
