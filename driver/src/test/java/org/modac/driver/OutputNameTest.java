package org.modac.driver;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertFalse;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class OutputNameTest {
  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  /**
   * The fusion job reads from beside the output, and Hadoop takes input paths for lists of globs.
   */
  @Test
  public void fusionWorksUnderAnyFolderName() throws IOException {
    Path parent = folder.newFolder("a, b [1] {c,d} *? 50% #\\ 12:00").toPath();
    Run run =
        Run.into(
            parent.resolve("x,y [z]*"),
            "fit",
            "--input",
            "../examples/trial.csv",
            "--formula",
            "pressure ~ age",
            "--strata",
            "site",
            "--fuse",
            "intercept");
    assertFalse(run.table("groups.csv").isEmpty());
    assertArrayEquals(new String[] {"x,y [z]*"}, parent.toFile().list());
  }
}
