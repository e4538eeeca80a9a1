package org.modac.tasks.internal.task;

import java.util.Locale;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.mapreduce.TaskType;

/** Tells which setting gives a task more heap. */
public final class TaskHeap {
  static final String LOCAL_ADVICE =
      "A task ran out of memory; lower --block-rows, or give it a larger heap"
          + " (MODAC_OPTS=-Xmx8g, or HADOOP_CLIENT_OPTS under hadoop jar).";

  private TaskHeap() {}

  /**
   * Returns the sentence for a task of this job that ran out of memory. Hadoop derives the heap
   * from the container's size only where the task's options have no -Xmx.
   */
  public static String advice(Configuration job, TaskType type) {
    if (job.getTrimmed("mapreduce.framework.name", "local").equals("local")) {
      return LOCAL_ADVICE;
    }
    String kind = type.name().toLowerCase(Locale.ROOT);
    String start = "A " + kind + " task ran out of memory; lower --block-rows, or ";
    if (job.getBoolean("mapreduce.task.uberized", false)) {
      return start + "give it a container of its own with -D mapreduce.job.ubertask.enable=false.";
    }
    String optionsKey = "mapreduce." + kind + ".java.opts";
    String containerKey = "mapreduce." + kind + ".memory.mb";
    int heap =
        JobConf.parseMaximumHeapSizeMB(job.get(optionsKey, job.get("mapred.child.java.opts", "")));
    int container = new JobConf(job).getMemoryRequired(type);
    if (heap < 0) {
      return start + "double its heap with -D " + containerKey + "=" + 2L * container + ".";
    }
    long needed = (long) Math.ceil(2.0 * heap / MRJobConfig.DEFAULT_HEAP_MEMORY_MB_RATIO);
    return String.format(
        Locale.ROOT,
        "%sdouble its heap, which -Xmx fixes at %d MB, with -D %s=-Xmx%dm -D %s=%d.",
        start,
        heap,
        optionsKey,
        2L * heap,
        containerKey,
        Math.max(container, needed));
  }
}
