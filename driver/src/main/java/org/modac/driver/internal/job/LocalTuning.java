package org.modac.driver.internal.job;

import java.nio.file.FileSystems;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapred.JobConf;

/** Removes the fixed costs of Hadoop's local runner, whose defaults are made for a cluster. */
public final class LocalTuning {
  static final String PARALLEL_MAPS = "mapreduce.local.map.tasks.maximum";
  static final String POLL_MILLIS = "mapreduce.client.completion.pollinterval";

  static final String SORT_MEGABYTES = "mapreduce.task.io.sort.mb";
  static final int SMALL_SORT = 4;

  /**
   * Settings that a local job can drop: those of daemons, and those that tasks get from Hadoop's
   * core defaults anyway.
   */
  private static final Pattern UNUSED =
      Pattern.compile(
          "(yarn\\.(?!app\\.mapreduce\\.am\\.staging)|mapreduce\\.(jobhistory|shuffle)\\.|ha\\.|hadoop\\.(http|registry|zk)\\."
              + "|fs\\.(s3a|viewfs\\.overload)\\.(?!impl)).*");

  private static final Pattern DEFAULTS = Pattern.compile("(core|mapred|yarn|hdfs)-default\\.xml");

  private LocalTuning() {}

  /** Tunes a configuration that selects the local runner; what the user or site set stays. */
  public static void applyTo(Configuration conf) {
    if (!isLocal(conf)) {
      return;
    }
    int cores = Runtime.getRuntime().availableProcessors();
    offer(conf, PARALLEL_MAPS, cores);
    offer(conf, "mapreduce.local.reduce.tasks.maximum", cores);
    offer(conf, POLL_MILLIS, 3);
    offer(conf, "mapreduce.task.progress-report.interval", 250);
    offer(conf, SORT_MEGABYTES, SMALL_SORT);
    // The shuffle shares its heap with the driver and the other reducers.
    offer(conf, "mapreduce.reduce.shuffle.input.buffer.percent", 0.25 / cores);
    offer(conf, "mapreduce.job.process-tree.class", UnmeasuredProcess.class.getName());
    offer(conf, "mapreduce.client.genericoptionsparser.used", true);
    offer(conf, "io.file.buffer.size", 65536);
    if (FileSystems.getDefault().supportedFileAttributeViews().contains("posix")) {
      offer(conf, "fs.file.impl", PlainLocalFileSystem.class.getName());
      // The cache may already hold Hadoop's own local file system.
      offer(conf, "fs.file.impl.disable.cache", true);
    }
  }

  /** Shortens the XML that each local job writes and reads back. */
  static void dropClusterDefaults(Configuration conf, Path workDir) {
    if (!"file".equals(workDir.toUri().getScheme())) {
      // The store's committer is made from these very settings.
      return;
    }
    for (String key : conf.getPropsWithPrefix("").keySet()) {
      if (UNUSED.matcher(key).matches() && isDefault(conf, key)) {
        conf.unset(key);
      }
    }
  }

  static boolean isLocal(Configuration conf) {
    // Only once JobConf is loaded does a configuration read mapred-site.xml.
    Configuration complete = conf instanceof JobConf ? conf : new JobConf(conf);
    return complete.getTrimmed("mapreduce.framework.name", "local").equals("local");
  }

  /** Sets a value unless the key has one from elsewhere than Hadoop's built-in defaults. */
  static void offer(Configuration conf, String key, Object value) {
    if (isDefault(conf, key)) {
      conf.set(key, value.toString());
    }
  }

  static boolean isDefault(Configuration conf, String key) {
    String[] sources = conf.getPropertySources(key);
    return conf.getRaw(key) == null || (sources != null && DEFAULTS.matcher(sources[0]).matches());
  }
}
