package org.modac.driver;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.hadoop.mapreduce.lib.output.PathOutputCommitter;
import org.apache.hadoop.mapreduce.lib.output.PathOutputCommitterFactory;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.modac.driver.internal.pass.InputStamp;
import org.modac.solver.ModacException;

/** The commands under the habits of object stores and their committers. */
public class ObjectStoreTest {
  private static final String STORE = " -D " + ObjectStore.KEY + "=" + ObjectStore.class.getName();
  private static final String UNIQUE_NAMES =
      " -D mapreduce.outputcommitter.factory.class=" + ObjectStore.UniqueNames.class.getName();
  private static final long TIME = 1_700_000_000_123L;

  @Rule public final TemporaryFolder folder = new TemporaryFolder();
  private File input;

  @Before
  public void copyInput() throws IOException {
    input = new File(folder.newFolder(), "trial.csv");
    Files.copy(Path.of("../examples/trial.csv"), input.toPath());
    assertTrue(input.setLastModified(TIME));
  }

  @Test
  public void fusionFindsItsOutput() throws IOException {
    assertSameUnderUniqueNames(
        fit("gaussian", "pressure ~ treatment") + " --strata site --fuse treatment");
  }

  @Test
  public void theSurveyFindsItsOutput() throws IOException {
    assertSameUnderUniqueNames(fit("gaussian", "pressure ~ ns(age, 2)"));
  }

  @Test
  public void passesFindTheSortedRows() throws IOException {
    assertSameUnderUniqueNames(fit("cox", "Surv(pressure, recovered) ~ age") + " --refine 1");
  }

  @Test
  public void predictionsKeepTheirNames() throws IOException {
    Path model = run(fit("gaussian", "pressure ~ age")).output;
    assertSameUnderUniqueNames("predict --split-size 16k --from " + model + " --input " + input);
  }

  @Test
  public void simulatedRowsKeepTheirNames() throws IOException {
    assertSameUnderUniqueNames("simulate --design modac --family gaussian --rows 50 --columns 2");
  }

  /** A committer that the settings do not allow. */
  public static final class Refusing extends PathOutputCommitterFactory {
    @Override
    public PathOutputCommitter createOutputCommitter(
        org.apache.hadoop.fs.Path output, TaskAttemptContext context) throws IOException {
      throw new IOException("No buffer folder");
    }
  }

  @Test(timeout = 120_000)
  public void aCommitterThatCannotBeMadeEndsTheRun() throws IOException {
    String option = " -D mapreduce.outputcommitter.factory.class=" + Refusing.class.getName();
    Run.of(folder, Run.words(fit("gaussian", "pressure ~ age") + option))
        .assertRefused(1, "No buffer folder", "committer");
  }

  @Test
  public void aFileWithTwoTimesIsFittedAndReadAgain() throws IOException {
    Run fit =
        run(
            "fit --family binomial --formula 'recovered ~ treatment' --strata site --refine 0"
                + (" --input store:" + input + STORE));
    run("fuse --fuse treatment --refine 1 --from " + fit.output + STORE);
  }

  @Test
  public void aChangeOfTimeAloneIsStillNoticed() throws IOException {
    Configuration conf = new Configuration();
    conf.set(ObjectStore.KEY, ObjectStore.class.getName());
    org.apache.hadoop.fs.Path path = new org.apache.hadoop.fs.Path("store:" + input);
    FileStatus alone = path.getFileSystem(conf).getFileStatus(path);
    FileStatus listed = path.getFileSystem(conf).listStatus(path.getParent())[0];
    for (FileStatus first : List.of(alone, listed)) {
      InputStamp stamp = new InputStamp(List.of(first));
      // Stored fits hold this digest.
      assertEquals(
          DigestUtils.sha256Hex(
              "{" + path + "=" + input.length() + "@" + first.getModificationTime() + "}"),
          stamp.digest());
      assertTrue(input.setLastModified(TIME));
      stamp.verify(conf);
      assertTrue(input.setLastModified(TIME + 1000));
      String message = assertThrows(ModacException.class, () -> stamp.verify(conf)).getMessage();
      assertTrue(message, message.contains("trial.csv was changed"));
    }
  }

  private String fit(String family, String formula) {
    return "fit --input " + input + " --family " + family + " --formula '" + formula + "'";
  }

  private void assertSameUnderUniqueNames(String command) throws IOException {
    assertEquals(tables(run(command)), tables(run(command + UNIQUE_NAMES)));
  }

  private Run run(String command) throws IOException {
    Run run = Run.of(folder, Run.words(command));
    assertEquals(run.err, 0, run.status);
    return run;
  }

  private static Map<String, String> tables(Run run) throws IOException {
    Map<String, String> digests = new TreeMap<>();
    for (File file : run.output.toFile().listFiles((parent, name) -> name.endsWith(".csv"))) {
      digests.put(file.getName(), DigestUtils.md5Hex(Files.readAllBytes(file.toPath())));
    }
    assertTrue(run.out, !digests.isEmpty());
    return digests;
  }
}
