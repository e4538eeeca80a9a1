package org.modac.oozie;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.junit.ClassRule;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class FitOnClusterIT {
  @ClassRule public static final MiniCluster CLUSTER = new MiniCluster();
  private static final File TRIAL = new File(HadoopJar.ROOT, "examples/trial.csv");
  private static final String FORMULA = "recovered ~ age + sex + treatment";

  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  @Test
  public void severalSplitsOnYarnGiveTheLocalResult() throws IOException, InterruptedException {
    File local = folder.newFolder();
    Files.copy(TRIAL.toPath(), new File(local, "trial.csv").toPath());
    HadoopJar localRun = fit(local);
    assertEquals(localRun.err, 0, localRun.status);

    FileSystem hdfs = CLUSTER.fileSystem();
    hdfs.copyFromLocalFile(new Path(TRIAL.toURI()), new Path("trial.csv"));
    HadoopJar clusterRun = fit(folder.newFolder(), "-conf", CLUSTER.siteFile().getPath());
    assertEquals(clusterRun.err, 0, clusterRun.status);
    assertFalse(clusterRun.err, clusterRun.err.contains("INFO"));

    List<Integer> mapTasks = CLUSTER.mapTasksPerJob();
    assertTrue(mapTasks.toString(), mapTasks.stream().anyMatch(count -> count > 1));
    assertTrue(hdfs.exists(new Path("out/_SUCCESS")));
    assertEquals("Scratch is left", 2, hdfs.listStatus(hdfs.getHomeDirectory()).length);
    try (InputStream in = hdfs.open(new Path("out/coefficients.csv"))) {
      assertSameTable(
          Files.readAllLines(new File(local, "out/coefficients.csv").toPath()),
          new String(in.readAllBytes(), StandardCharsets.UTF_8)
              .lines()
              .collect(Collectors.toList()));
    }
  }

  private static HadoopJar fit(File directory, String... options)
      throws IOException, InterruptedException {
    List<String> args =
        new ArrayList<>(
            List.of(
                "fit",
                "--input",
                "trial.csv",
                "--family",
                "binomial",
                "--formula",
                FORMULA,
                "--split-size",
                "16k",
                "--output",
                "out"));
    args.addAll(List.of(options));
    return HadoopJar.run(directory, args);
  }

  private static void assertSameTable(List<String> expected, List<String> actual) {
    assertEquals("A heading and four terms", 5, expected.size());
    assertEquals(expected.size(), actual.size());
    assertEquals(expected.get(0), actual.get(0));
    for (int row = 1; row < expected.size(); row++) {
      String[] want = expected.get(row).split(",", -1);
      String[] got = actual.get(row).split(",", -1);
      int note = want.length - 1;
      assertEquals(want[0], got[0]);
      assertEquals(want[note], got[note]);
      for (int column = 1; column < note; column++) {
        double value = Double.parseDouble(want[column]);
        assertEquals(want[0], value, Double.parseDouble(got[column]), 1e-9 * Math.abs(value));
      }
    }
  }
}
