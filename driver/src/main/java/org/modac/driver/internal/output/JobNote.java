package org.modac.driver.internal.output;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.Cluster;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.JobID;

/**
 * The note in a work folder that names the cluster job which is writing there. A job outlives a
 * killed client, and would bring the folder back after the next run has removed it.
 */
public final class JobNote {
  private static final String NAME = "running-job";

  private JobNote() {}

  public static void write(Path work, Job job) throws IOException {
    try (OutputStream out =
        work.getFileSystem(job.getConfiguration()).create(new Path(work, NAME))) {
      out.write(job.getJobID().toString().getBytes(StandardCharsets.UTF_8));
    }
  }

  /** Kills the job of an abandoned work folder, if it still runs and the cluster can be asked. */
  static void killJob(Configuration conf, Path work) {
    try (InputStream in = work.getFileSystem(conf).open(new Path(work, NAME))) {
      JobID id = JobID.forName(new String(in.readAllBytes(), StandardCharsets.UTF_8));
      Cluster cluster = new Cluster(conf);
      try {
        Job job = cluster.getJob(id);
        if (job != null && !job.isComplete()) {
          job.killJob();
        }
      } finally {
        cluster.close();
      }
    } catch (IOException | IllegalArgumentException e) {
      // There was no job, or it is out of reach and ends by itself after its one pass.
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
