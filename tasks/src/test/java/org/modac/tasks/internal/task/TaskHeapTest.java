package org.modac.tasks.internal.task;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapreduce.TaskAttemptID;
import org.apache.hadoop.mapreduce.TaskType;
import org.apache.hadoop.mapreduce.task.TaskAttemptContextImpl;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class TaskHeapTest {
  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  @Test
  public void followingTheAdviceDoublesTheHeapThatHadoopGives() throws IOException {
    for (Map<String, String> site :
        List.<Map<String, String>>of(
            Map.of(),
            Map.of("mapreduce.map.memory.mb", "2000", "mapreduce.reduce.java.opts", "-Xmx3g"),
            Map.of("mapreduce.map.memory.mb", "2000", "mapreduce.map.java.opts", "-ea -Xmx1600m"),
            Map.of("mapred.child.java.opts", "-Xmx200m"))) {
      for (TaskType type : List.of(TaskType.MAP, TaskType.REDUCE)) {
        JobConf job = new JobConf();
        // Under the name yarn, the task would wait to be killed.
        job.set("mapreduce.framework.name", "cluster");
        site.forEach(job::set);
        int before = heap(job, type);
        String advice = reportedAfterFullHeap(job, type);
        Pattern.compile("-D ([\\w.]+)=([-\\w]+)")
            .matcher(advice)
            .results()
            .forEach(setting -> job.set(setting.group(1), setting.group(2)));
        assertEquals(advice, 2.0 * before, heap(job, type), 1);
        assertTrue(advice, job.getMemoryRequired(type) > 1.2 * heap(job, type));
      }
    }
  }

  private String reportedAfterFullHeap(JobConf job, TaskType type) throws IOException {
    TaskFailure.reportTo(job, new Path(new File(folder.newFolder(), "failure").toURI()));
    assertThrows(
        OutOfMemoryError.class,
        () ->
            TaskFailure.guard(
                new TaskAttemptContextImpl(job, new TaskAttemptID("test", 1, type, 0, 0)),
                () -> {
                  throw new OutOfMemoryError();
                }));
    return TaskFailure.reported(job).orElseThrow().getMessage();
  }

  private static int heap(JobConf job, TaskType type) {
    return JobConf.parseMaximumHeapSizeMB(job.getTaskJavaOpts(type));
  }
}
