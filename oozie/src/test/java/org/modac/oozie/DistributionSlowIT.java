package org.modac.oozie;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;
import static org.junit.Assume.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.BeforeClass;
import org.junit.ClassRule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** The jar on each supported version of Hadoop, and the release archive. */
public class DistributionSlowIT {
  @ClassRule public static final TemporaryFolder FOLDER = new TemporaryFolder();
  private static Map<String, String> expected;
  private static Release release;

  @BeforeClass
  public static void prepare() throws IOException, InterruptedException {
    expected = Trial.expected(FOLDER.newFolder(), Trial.FUSED);
    assertTrue(expected.containsKey("groups.csv"));
    release = new Release(FOLDER.newFolder("with space"));
  }

  @Test
  public void runsOnHadoop33() throws IOException, InterruptedException {
    assumeTrue("Hadoop 3.3 needs the security manager's API", Runtime.version().feature() < 23);
    assertRunsOn("3.3.6", ".ci/hadoop/3.3");
  }

  @Test
  public void runsOnHadoop34() throws IOException, InterruptedException {
    assertRunsOn("3.4.3", ".ci/hadoop");
  }

  @Test
  public void runsOnHadoop35() throws IOException, InterruptedException {
    assumeTrue("Hadoop 3.5 needs Java 17", Runtime.version().feature() >= 17);
    assertRunsOn("3.5.0", ".ci/hadoop/3.5");
  }

  @Test
  public void theReleaseNeedsOnlyAJavaRuntime() throws IOException, InterruptedException {
    File folder = FOLDER.newFolder();
    String runtime = new File(folder, "jre").getPath();
    int linked =
        ToolProvider.findFirst("jlink")
            .orElseThrow()
            .run(
                System.out,
                System.err,
                "--add-modules",
                "java.se,jdk.unsupported,jdk.security.auth,jdk.management",
                "--output",
                runtime);
    assumeTrue("This JDK cannot make a runtime", linked == 0);
    HadoopJar run =
        release.run(
            folder,
            runtime,
            Trial.fit(release.home.resolve("examples/trial.csv").toString(), "out", Trial.FUSED));
    run.assertSucceeded();
    assertFalse(run.err, run.err.contains("bin/modac"));
    assertEquals(expected, Trial.tables(new File(folder, "out")));
  }

  @Test
  public void aTouchedJarGetsANewClassArchive() throws IOException, InterruptedException {
    List<String> before = archivesAfterARun();
    assertEquals(before, archivesAfterARun());
    assertTrue(release.home.resolve("lib/modac.jar").toFile().setLastModified(1_000_000_000_000L));
    List<String> after = archivesAfterARun();
    assertEquals(before.size(), after.size());
    assertFalse(after.toString(), before.containsAll(after));
  }

  private static List<String> archivesAfterARun() throws IOException, InterruptedException {
    release
        .run(FOLDER.newFolder(), System.getProperty("java.home"), List.of("--version"))
        .assertSucceeded();
    return List.of(
        release.home.resolve("lib").toFile().list((parent, name) -> name.endsWith(".jsa")));
  }

  @Test
  public void theReleaseNamesTheLicenceOfEveryLibrary() throws IOException {
    assertTrue(
        Files.exists(release.home.resolve("LICENSE"))
            && Files.exists(release.home.resolve("NOTICE")));
    String names =
        Stream.of(Files.readString(release.home.resolve("THIRD-PARTY")).split("\\s+"))
            .filter(word -> word.matches("[a-z][a-z0-9.-]+\\*?"))
            .map(word -> word.replace("*", ".*"))
            .collect(Collectors.joining("|"));
    for (String jar : release.home.resolve("lib/hadoop").toFile().list()) {
      assertTrue(
          "Check the licence of " + jar + ", and add it to THIRD-PARTY",
          jar.matches("(" + names + ")\\.jar"));
    }
  }

  /**
   * The input's file system comes from -libjars, and the result is read back by another command.
   */
  private static void assertRunsOn(String version, String module)
      throws IOException, InterruptedException {
    String classPath =
        Files.readString(HadoopJar.ROOT.toPath().resolve(module + "/target/hadoop.classpath"));
    assertTrue(classPath, classPath.contains("hadoop-common-" + version + ".jar"));
    File folder = FOLDER.newFolder();
    String classes = Faults.class.getProtectionDomain().getCodeSource().getLocation().getPath();
    assertEquals(
        0,
        ToolProvider.findFirst("jar")
            .orElseThrow()
            .run(System.out, System.err, "cf", folder + "/faults.jar", "-C", classes, "org"));
    String options =
        Trial.FUSED
            + " -libjars faults.jar -fs file:/// -jt local "
            + new Faults(FOLDER.newFolder()).options();
    for (List<String> args :
        List.of(
            Trial.fit("faulty:" + Trial.FILE, "out", options),
            List.of(
                "fuse",
                "--from",
                "out",
                "--fuse",
                "treatment",
                "--refine",
                "0",
                "--output",
                "again"))) {
      HadoopJar.finish(folder, HadoopJar.start(folder, classPath, args)).assertSucceeded();
    }
    assertEquals(expected, Trial.tables(new File(folder, "out")));
    assertEquals(expected.keySet(), Trial.tables(new File(folder, "again")).keySet());
    assertArrayEquals(new String[0], new File(folder, "tmp").list());
  }
}
