package org.modac.oozie;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertNotEquals;
import static org.junit.Assert.assertTrue;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.yarn.api.records.ApplicationReport;
import org.apache.hadoop.yarn.client.api.YarnClient;
import org.apache.oozie.action.hadoop.LauncherHelper;
import org.apache.oozie.client.CoordinatorAction;
import org.apache.oozie.client.OozieClient;
import org.apache.oozie.client.WorkflowAction;
import org.apache.oozie.client.WorkflowJob;
import org.junit.ClassRule;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.RuleChain;
import org.junit.rules.TemporaryFolder;

/** The built application and its example properties, on the Oozie engine over HDFS and YARN. */
public class OozieSlowIT {
  private static final MiniCluster CLUSTER = new MiniCluster();
  private static final OozieServer OOZIE = new OozieServer(CLUSTER);
  @ClassRule public static final RuleChain SERVERS = RuleChain.outerRule(CLUSTER).around(OOZIE);

  private static final File TRIAL = new File(HadoopJar.ROOT, "examples/trial.csv");
  private static final String FORMULA =
      "pressure ~ age + I(age^2) + sex * treatment + I(age < 40 & visits > 1)";
  private static final String LOGISTIC =
      "recovered ~ age + sex * treatment + I(age < 40 & visits > 1)";
  private static final String FIRST_DAY = "2026-01-01";
  private static final String SECOND_DAY = "2026-01-02";

  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  @Test
  public void theWorkflowGivesTheLocalCoefficientsAndGroups() throws Exception {
    Properties job = OOZIE.example("job.properties");
    write(job.getProperty("input"), Files.readAllLines(TRIAL.toPath()));
    WorkflowJob run = run(job);
    assertPath(run, ":start:", "fit", "has-strata", "fuse", "report", "end");

    File local = fitLocally("--strata", "site", "--fuse", "intercept,treatment");
    String output = job.getProperty("output");
    assertSameTable(local, output + "/fit", "coefficients.csv");
    for (String table : List.of("coefficients.csv", "groups.csv", "fused.csv")) {
      assertSameTable(local, output + "/fused", table);
    }
    // Oozie finds by this tag the jobs to kill when an action is killed or started again.
    for (String action : List.of("fit", "fuse")) {
      assertEquals(action, 1, jobsTagged(run.getId() + "@" + action));
    }
  }

  @Test
  public void aFailuresSentenceReachesTheKillNode() throws Exception {
    Properties job =
        plainJob("negative", "count ~ x", List.of("count,x", "1,1", "2,3", "-7,2", "4,5"));
    job.setProperty("family", "poisson");
    WorkflowJob run = run(job);
    assertPath(run, ":start:", "fit", "fail");
    assertEquals(WorkflowJob.Status.KILLED, run.getStatus());
    String message =
        OOZIE.workflows().getWorkflowActionInfo(run.getId() + "@fail").getErrorMessage();
    assertTrue(
        message,
        message.matches(
            "fit failed: \\S*negative.csv, line 4: count is -7, .* --on-bad-row skip\\."));
    assertFalse(CLUSTER.fileSystem().exists(new Path(job.getProperty("output"), "fit")));
  }

  @Test
  public void theLaunchersTokensAndQueueReachATaskContainer() throws Exception {
    String workflow =
        String.join("\n", read("modac-oozie/workflow.xml"))
            .replace(
                "<start ",
                "<credentials><credential name='site' type='test'/></credentials><start ")
            .replace("<action name=\"fit\">", "<action name='fit' cred='site'>");
    write("modac-oozie/secured.xml", List.of(workflow));
    Properties job = plainJob("tokens", "y ~ x", List.of("y,x", "1,1", "2,3", "7,2", "4,5"));
    job.setProperty(OozieClient.APP_PATH, job.getProperty(OozieClient.APP_PATH) + "/secured.xml");
    job.setProperty("queueName", "root.default");
    job.setProperty(
        "fitOptions",
        "-D mapreduce.job.ubertask.enable=false -D mapreduce.job.map.output.collector.class="
            + TokenWitness.class.getName());
    assertPath(run(job), ":start:", "fit", "has-strata", "report", "end");
    List<String> seen = read(TokenWitness.RECORD.toString());
    assertTrue(
        seen.toString(),
        seen.containsAll(
            List.of(
                "token " + TokenWitness.KIND,
                "cancel false",
                "queue root.default",
                "jar modac.jar")));
  }

  @Test
  public void theCoordinatorWaitsForEachDayAndCountsItOnce() throws Exception {
    Properties job = OOZIE.example("coordinator.properties");
    job.setProperty("end", "2026-01-03T00:00Z");
    job.setProperty("formula", LOGISTIC);
    job.setProperty("family", "binomial");
    job.setProperty("fitOptions", job.getProperty("fitOptions") + " --confidence 0.8");
    String secondTotal = job.getProperty("output") + "/totals/" + SECOND_DAY;
    OozieClient client = OOZIE.coordinators();

    deliver(job, FIRST_DAY, 0, 500);
    String id = client.run(job);
    awaitDay(id, 1);
    CoordinatorAction waiting = client.getCoordActionInfo(id + "@2");
    assertEquals(CoordinatorAction.Status.WAITING, waiting.getStatus());
    assertTrue(
        waiting.getMissingDependencies(),
        waiting.getMissingDependencies().contains("day=" + SECOND_DAY));

    // Late rows of the first day arrive, and it runs again over its earlier output.
    deliver(job, FIRST_DAY, 0, 800);
    client.reRunCoord(id, "action", "1", false, true);
    awaitDay(id, 1);
    deliver(job, SECOND_DAY, 800, 2000);
    awaitDay(id, 2);
    File first = addLocally("none", FIRST_DAY, 0, 800, "0.9");
    File local = addLocally(first.getPath(), SECOND_DAY, 800, 2000, "0.9");
    assertSameTable(local, secondTotal, "coefficients.csv");
    assertSameTable(local, secondTotal, "strata.csv");
    assertSameTable(
        addLocally("none", SECOND_DAY, 800, 2000, "0.8"),
        job.getProperty("output") + "/days/" + SECOND_DAY,
        "coefficients.csv");

    // Another coordinator takes over from the second day, which is already in the total.
    long written = writingTime(secondTotal);
    job.setProperty("start", SECOND_DAY + "T00:00Z");
    awaitDay(client.run(job), 1);
    assertNotEquals(written, writingTime(secondTotal));
    assertSameTable(local, secondTotal, "coefficients.csv");
  }

  private static long writingTime(String fit) throws IOException {
    return CLUSTER.fileSystem().getFileStatus(new Path(fit, "_SUCCESS")).getModificationTime();
  }

  /** A job with only the required properties. */
  private static Properties plainJob(String name, String formula, List<String> rows)
      throws IOException {
    Properties job = OOZIE.example("job.properties");
    job.keySet().removeAll(List.of("family", "strata", "fitOptions", "fuseOptions"));
    job.setProperty("input", name + ".csv");
    job.setProperty("formula", formula);
    job.setProperty("output", name);
    write(name + ".csv", rows);
    return job;
  }

  private static List<String> trialRows(int from, int to) throws IOException {
    List<String> all = Files.readAllLines(TRIAL.toPath());
    List<String> rows = new ArrayList<>(all.subList(from + 1, to + 1));
    rows.add(0, all.get(0));
    return rows;
  }

  /** Adds some of the trial's rows to a logistic total, without the cluster. */
  private File addLocally(String total, String day, int from, int to, String confidence)
      throws IOException, InterruptedException {
    File directory = folder.newFolder();
    Files.write(new File(directory, "rows.csv").toPath(), trialRows(from, to));
    List<String> args = new ArrayList<>(List.of("fit", "--input", "rows.csv", "--onto", total));
    args.addAll(List.of("--formula", LOGISTIC, "--family", "binomial"));
    args.addAll(List.of("--confidence", confidence, "--output", day));
    HadoopJar run = HadoopJar.run(directory, args);
    assertEquals(run.err, 0, run.status);
    return new File(directory, day);
  }

  private static void deliver(Properties job, String day, int from, int to) throws IOException {
    String partition = job.getProperty("partitionPrefix") + day;
    write(partition + "/rows.csv", trialRows(from, to));
    write(partition + "/_SUCCESS", List.of());
  }

  private static WorkflowJob run(Properties job) throws Exception {
    OozieClient client = OOZIE.workflows();
    String id = client.run(job);
    await(
        id,
        () ->
            !Set.of(WorkflowJob.Status.PREP, WorkflowJob.Status.RUNNING)
                .contains(client.getJobInfo(id).getStatus()));
    return client.getJobInfo(id);
  }

  private static void awaitDay(String id, int day) throws Exception {
    await(
        id + "@" + day,
        () -> {
          List<CoordinatorAction> days = OOZIE.coordinators().getCoordJobInfo(id).getActions();
          for (CoordinatorAction action : days) {
            if (Set.of(CoordinatorAction.Status.FAILED, CoordinatorAction.Status.KILLED)
                .contains(action.getStatus())) {
              throw new AssertionError(
                  action
                      + ": "
                      + (action.getExternalId() == null
                          ? action.getErrorMessage()
                          : errors(OOZIE.workflows().getJobInfo(action.getExternalId()))));
            }
          }
          return days.stream()
              .anyMatch(
                  action ->
                      action.getActionNumber() == day
                          && action.getStatus() == CoordinatorAction.Status.SUCCEEDED);
        });
  }

  private static void await(String what, Callable<Boolean> done) throws Exception {
    Instant limit = Instant.now().plusSeconds(360);
    while (!done.call()) {
      assertTrue(what + " did not end", Instant.now().isBefore(limit));
      Thread.sleep(500);
    }
  }

  private static void assertPath(WorkflowJob run, String... nodes) {
    assertEquals(
        errors(run),
        Set.of(nodes),
        run.getActions().stream().map(WorkflowAction::getName).collect(Collectors.toSet()));
  }

  private static String errors(WorkflowJob run) {
    return run.getActions().stream()
        .map(WorkflowAction::getErrorMessage)
        .filter(Objects::nonNull)
        .collect(Collectors.joining("; "));
  }

  private static long jobsTagged(String action) throws Exception {
    try (YarnClient yarn = YarnClient.createYarnClient()) {
      yarn.init(OOZIE.site());
      yarn.start();
      List<ApplicationReport> jobs = yarn.getApplications(Set.of("MAPREDUCE"));
      String tag = LauncherHelper.getTag(action);
      return jobs.stream().filter(job -> job.getApplicationTags().contains(tag)).count();
    }
  }

  private File fitLocally(String... options) throws IOException, InterruptedException {
    File directory = folder.newFolder();
    List<String> args =
        new ArrayList<>(
            List.of("fit", "--input", TRIAL.getPath(), "--formula", FORMULA, "--output", "out"));
    args.addAll(List.of(options));
    HadoopJar run = HadoopJar.run(directory, args);
    assertEquals(run.err, 0, run.status);
    return new File(directory, "out");
  }

  private static void assertSameTable(File local, String remote, String name) throws IOException {
    List<String> expected = Files.readAllLines(new File(local, name).toPath());
    List<String> actual = read(remote + "/" + name);
    assertTrue(name, expected.size() > 2);
    assertEquals(name, expected.size(), actual.size());
    for (int row = 0; row < expected.size(); row++) {
      String[] want = expected.get(row).split(",", -1);
      String[] got = actual.get(row).split(",", -1);
      String where = name + ": " + expected.get(row);
      assertEquals(where, want.length, got.length);
      for (int column = 0; column < want.length; column++) {
        if (want[column].matches("-?\\d+\\.\\d+(E-?\\d+)?")) {
          double value = Double.parseDouble(want[column]);
          assertEquals(where, value, Double.parseDouble(got[column]), 1e-9 * Math.abs(value));
        } else {
          assertEquals(where, want[column], got[column]);
        }
      }
    }
  }

  private static void write(String path, List<String> lines) throws IOException {
    try (OutputStream out = CLUSTER.fileSystem().create(new Path(path))) {
      out.write(String.join("\n", lines).getBytes(StandardCharsets.UTF_8));
    }
  }

  private static List<String> read(String path) throws IOException {
    try (InputStream in = CLUSTER.fileSystem().open(new Path(path))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8)
          .lines()
          .collect(Collectors.toList());
    }
  }
}
