package org.modac.oozie;

import static org.junit.Assert.assertTrue;
import static org.junit.Assume.assumeNotNull;

import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.fs.Path;
import org.junit.ClassRule;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.ExternalResource;
import org.junit.rules.RuleChain;
import org.junit.rules.TemporaryFolder;

/** Clients and containers on the Java 8 that the variable JAVA8_HOME names. */
public class Java8SlowIT {
  private static final String JAVA_8 = System.getenv("JAVA8_HOME");
  private static final String JAVA = System.getProperty("java.home");

  /** Node managers that leave the choice of Java to the job. */
  private static final MiniCluster CLUSTER =
      new MiniCluster(1, Map.of("yarn.nodemanager.admin-env", "MALLOC_ARENA_MAX=4"));

  @ClassRule
  public static final RuleChain SERVERS =
      RuleChain.outerRule(
              new ExternalResource() {
                @Override
                protected void before() {
                  assumeNotNull(JAVA_8);
                }
              })
          .around(CLUSTER);

  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  @Test
  public void hadoopJarNamesJavaHome() throws IOException, InterruptedException {
    runOnJava8(List.of("org.apache.hadoop.util.RunJar", "modac.jar"))
        .assertFailed("Java 11", "Java 1.8", "JAVA_HOME");
  }

  @Test
  public void theOozieActionNamesTheLaunchersSetting() throws IOException, InterruptedException {
    String err = runOnJava8(List.of("org.modac.driver.OozieAction")).err;
    assertTrue(err, err.contains("Java 11") && err.contains("oozie.launcher.env"));
  }

  @Test
  public void theLauncherNamesJavaHome() throws IOException, InterruptedException {
    new Release(folder.newFolder())
        .run(folder.newFolder(), JAVA_8, List.of("--version"))
        .assertFailed("Java 11", "JAVA_HOME");
  }

  @Test
  public void aMasterOnJava8NamesTheSettings() throws IOException, InterruptedException {
    fit(JAVA_8, JAVA_8, "-Dmapreduce.jvm.add-opens-as-default=false")
        .assertFailed("older than 11", "yarn.app.mapreduce.am.env.JAVA_HOME");
  }

  @Test
  public void aTaskOnJava8NamesTheSettings() throws IOException, InterruptedException {
    fit(
            JAVA,
            JAVA_8,
            "-Dmapreduce.jvm.add-opens-as-default=false -Dmapreduce.map.maxattempts=1"
                + " -Dyarn.app.mapreduce.am.admin-command-opts="
                + "--add-opens=java.base/java.lang=ALL-UNNAMED")
        .assertFailed("older than 11", "mapreduce.map.env.JAVA_HOME");
  }

  @Test
  public void theSettingsChooseALaterJava() throws IOException, InterruptedException {
    fit(JAVA, JAVA, "--quiet").assertSucceeded();
  }

  private HadoopJar runOnJava8(List<String> main) throws IOException, InterruptedException {
    File home = folder.newFolder();
    ProcessBuilder command = HadoopJar.command(home, "", List.of());
    command.command(JAVA_8 + "/bin/java", "-cp", HadoopJar.TEST_CLASS_PATH + ":modac.jar");
    command.command().addAll(main);
    return HadoopJar.finish(home, HadoopJar.start(home, command));
  }

  private HadoopJar fit(String master, String tasks, String options)
      throws IOException, InterruptedException {
    CLUSTER.fileSystem().copyFromLocalFile(new Path(Trial.FILE.toURI()), new Path("trial.csv"));
    return HadoopJar.run(
        folder.newFolder(),
        Trial.fit(
            "trial.csv",
            "out",
            String.join(
                " ",
                Trial.SINGLE,
                options,
                "--overwrite -conf " + CLUSTER.siteFile(),
                "-D yarn.app.mapreduce.am.env.JAVA_HOME=" + master,
                "-D mapreduce.map.env.JAVA_HOME=" + tasks,
                "-D mapreduce.reduce.env.JAVA_HOME=" + tasks)));
  }
}
