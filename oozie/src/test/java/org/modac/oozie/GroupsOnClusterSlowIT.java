package org.modac.oozie;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.util.Map;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.Counters;
import org.apache.hadoop.mapreduce.TaskCounter;
import org.junit.Test;

/** Models whose rows belong together across splits equal the local runner's in every bit. */
public class GroupsOnClusterSlowIT extends ClusterCase {
  /** Most subjects here have rows in both splits, so the reducer must merge their chunks. */
  @Test
  public void theSortGathersSubjectsFromAllSplits() throws IOException, InterruptedException {
    String options = "--cluster age --refine 1 --split-size 32k -Dmodac.client.bytes=0";
    start("trial.csv", options);
    HadoopJar.finish(home, client).assertSucceeded();
    assertEquals(Trial.expected(folder.newFolder(), options), Trial.tables(hdfs, new Path("out")));
    Counters sort = CLUSTER.job(jobs().get(1)).getCounters();
    assertEquals(2, sort.findCounter(TaskCounter.SHUFFLED_MAPS).getValue());
    assertTrue(
        "2,000 rows fill few chunks",
        sort.findCounter(TaskCounter.MAP_OUTPUT_RECORDS).getValue() < 40);
    assertHdfsHolds("out", "trial.csv");
  }

  @Test
  public void theFusedExampleOfTheReadmeTakesTwoJobs() throws IOException, InterruptedException {
    String options = "--strata site --fuse intercept,treatment --split-size 32k";
    start("trial.csv", options);
    HadoopJar.finish(home, client).assertSucceeded();
    assertEquals(Trial.expected(folder.newFolder(), options), Trial.tables(hdfs, new Path("out")));
    assertEquals(2, jobs().size());
    assertHdfsHolds("out", "trial.csv");
  }

  @Test
  public void aMixedModelGathersGroupsFromAllSplits() throws IOException, InterruptedException {
    String options = "--formula recovered~age+sex+treatment+(1|site) --split-size 32k";
    start("trial.csv", options);
    HadoopJar.finish(home, client).assertSucceeded();
    Map<String, String> tables = Trial.tables(hdfs, new Path("out"));
    assertEquals(Trial.expected(folder.newFolder(), options), tables);
    assertEquals("A heading and eight sites", 9, tables.get("random.csv").lines().count());
  }
}
