package org.modac.oozie;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertNull;
import static org.junit.Assert.assertTrue;

import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapreduce.Counters;
import org.apache.hadoop.mapreduce.Job;
import org.apache.hadoop.mapreduce.JobStatus;
import org.apache.hadoop.mapreduce.TaskCounter;
import org.apache.hadoop.mapreduce.TaskType;
import org.apache.hadoop.mapreduce.lib.output.FileOutputFormat;
import org.junit.Test;

/** Every result here must equal that of the local runner in every bit. */
public class FitOnClusterIT extends ClusterCase {
  @Test
  public void theReleaseFitsHdfsIntoALocalFolderWithTheSitesSettings()
      throws IOException, InterruptedException {
    Map<String, String> site =
        Map.of(
            "mapreduce.job.queuename", "stats",
            "mapreduce.map.memory.mb", "900",
            "mapreduce.task.io.sort.mb", "7",
            "mapreduce.client.completion.pollinterval", "150",
            "mapreduce.map.output.compress", "true",
            "mapreduce.output.fileoutputformat.compress", "true",
            "mapreduce.job.reduces", "3");
    StringBuilder options = new StringBuilder(Trial.FUSED + " -conf " + CLUSTER.siteFile());
    site.forEach((key, value) -> options.append(" -D ").append(key).append('=').append(value));
    // The mini cluster has no Hadoop installed, and the release holds only the client.
    options.append(" -Dmapreduce.application.classpath=").append(HadoopJar.TEST_CLASS_PATH);
    File output = new File(folder.newFolder(), "out");
    HadoopJar run =
        new Release(folder.newFolder())
            .run(
                home,
                System.getProperty("java.home"),
                Trial.fit("trial.csv", "file:" + output, options.toString()));
    run.assertSucceeded();
    assertFalse(run.err, run.err.contains("INFO"));
    assertEquals(Trial.expected(folder.newFolder(), Trial.FUSED), Trial.tables(output));
    assertArrayEquals(new String[] {"out"}, output.getParentFile().list());
    assertHdfsHolds("trial.csv");

    assertEquals(2, jobs().size());
    for (JobStatus status : jobs()) {
      assertTrue(status.getQueue(), status.getQueue().endsWith("stats"));
    }
    Job pass = CLUSTER.job(jobs().get(0));
    Configuration used = CLUSTER.settingsOf(jobs().get(0));
    for (String key :
        List.of(
            "mapreduce.map.memory.mb",
            "mapreduce.task.io.sort.mb",
            "mapreduce.client.completion.pollinterval")) {
      assertEquals(site.get(key), used.get(key));
    }
    assertNull(used.get("fs.file.impl"));
    assertNull(used.get("mapreduce.job.process-tree.class"));
    assertTrue(used.get(FileOutputFormat.OUTDIR).startsWith("hdfs:"));
    Counters counters = pass.getCounters();
    // The cost model of docs/performance.md, for six columns and eight strata beside the pooled
    // sum.
    double summaryBytes = 4 * 6 * 6 + 70 * 6 + 200;
    long splits = counters.findCounter(TaskCounter.MAP_OUTPUT_RECORDS).getValue() / (8 + 1 + 1);
    assertEquals(pass.getTaskReports(TaskType.MAP).length, splits);
    assertEquals(
        1,
        counters.findCounter(TaskCounter.MAP_OUTPUT_BYTES).getValue()
            / (splits * (8 + 1) * summaryBytes),
        0.2);
    assertTrue(
        counters.findCounter(TaskCounter.MAP_OUTPUT_MATERIALIZED_BYTES).getValue()
            < counters.findCounter(TaskCounter.MAP_OUTPUT_BYTES).getValue());
  }
}
