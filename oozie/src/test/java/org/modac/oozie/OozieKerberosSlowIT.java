package org.modac.oozie;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Properties;
import java.util.Set;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.oozie.client.OozieClient;
import org.apache.oozie.client.WorkflowAction;
import org.junit.ClassRule;
import org.junit.Test;
import org.junit.rules.RuleChain;

/** Which key makes Oozie give its launcher a token for a second HDFS cluster. */
public class OozieKerberosSlowIT {
  private static final Kdc KDC = new Kdc();
  private static final MiniCluster CLUSTER = new MiniCluster(1, KDC.site);
  private static final OozieServer OOZIE = new OozieServer(CLUSTER, KDC.oozieSite);

  @ClassRule
  public static final RuleChain SERVERS = RuleChain.outerRule(KDC).around(CLUSTER).around(OOZIE);

  @Test(timeout = 600_000)
  public void theActionsKeyBringsTheToken() throws Exception {
    WorkflowAction fit = fitWith("mapreduce.job.hdfs-servers");
    assertEquals(fit.getErrorMessage(), WorkflowAction.Status.OK, fit.getStatus());
    Trial.tables(CLUSTER.fileSystem(), new Path("out/fit"));
  }

  @Test(timeout = 600_000)
  public void theLaunchersKeyDoesNot() throws Exception {
    WorkflowAction fit = fitWith("oozie.launcher.mapreduce.job.hdfs-servers");
    assertEquals(WorkflowAction.Status.ERROR, fit.getStatus());
    assertTrue(fit.getErrorMessage(), fit.getErrorMessage().contains("cannot authenticate"));
  }

  /** Runs the workflow's first action on rows in the second cluster, which the key names. */
  private static WorkflowAction fitWith(String key) throws Exception {
    FileSystem second = CLUSTER.secondFileSystem();
    Path input = second.makeQualified(new Path("/trial.csv"));
    second.copyFromLocalFile(new Path(Trial.FILE.toURI()), input);
    Properties job = OOZIE.example("job.properties");
    job.keySet().removeAll(Set.of("family", "strata", "fitOptions", "fuseOptions"));
    job.setProperty("input", input.toString());
    job.setProperty("formula", "pressure ~ age + sex + treatment");
    job.setProperty("output", "out");
    Path workflow = new Path(job.getProperty(OozieClient.APP_PATH), "second.xml");
    job.setProperty(OozieClient.APP_PATH, workflow.toString());
    String options = OOZIE.site().get("oozie.launcher.javaopts") + " " + KDC.realmOption();
    String settings =
        property(key, CLUSTER.fileSystem().getUri() + "," + second.getUri())
            + property("oozie.launcher.javaopts", options);
    try (InputStream in = CLUSTER.fileSystem().open(new Path("modac-oozie/workflow.xml"));
        OutputStream out = CLUSTER.fileSystem().create(workflow)) {
      out.write(
          new String(in.readAllBytes(), StandardCharsets.UTF_8)
              .replaceFirst("<configuration>", "$0" + settings)
              .replace("<ok to=\"has-strata\"/>", "<ok to='end'/>")
              .getBytes(StandardCharsets.UTF_8));
    }
    OozieClient client = OOZIE.workflows();
    String id = client.run(job);
    while (client.getJobInfo(id).getEndTime() == null) {
      Thread.sleep(500);
    }
    return client.getWorkflowActionInfo(id + "@fit");
  }

  private static String property(String name, String value) {
    return "<property><name>" + name + "</name><value>" + value + "</value></property>";
  }
}
