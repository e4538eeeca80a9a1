package org.modac.driver.internal.output;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.List;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.modac.driver.internal.console.HadoopLog;
import org.modac.driver.internal.job.LocalTuning;
import org.modac.driver.internal.output.OutputFolder.Existing;
import org.modac.solver.ModacException;

public class OutputFolderTest {
  @Rule public final TemporaryFolder folder = new TemporaryFolder();
  private final Configuration conf = new Configuration();

  @Before
  public void tune() {
    HadoopLog.silence();
    LocalTuning.applyTo(conf);
  }

  @Test
  public void commitLeavesOnlyTheResult() throws IOException {
    write("out", Existing.REFUSE, "first");
    assertEquals(Set.of("out"), list(""));
    assertEquals(Set.of("_SUCCESS", "a.csv"), list("out"));
    assertRefused("already exists", Existing.REFUSE);
    write("out", Existing.REPLACE, "second");
    assertEquals("second", content());
    assertEquals(Set.of("out"), list(""));
  }

  @Test
  public void failureLeavesNothingAndKeepsTheEarlierResult() throws IOException {
    write("out", Existing.REFUSE, "first");
    for (String name : List.of("out", "new/deep/out")) {
      try (OutputFolder output = OutputFolder.claim(conf, path(name), Existing.REPLACE)) {
        output.create("a.csv").close();
      }
    }
    assertEquals(Set.of("out"), list(""));
    assertEquals("first", content());
  }

  @Test
  public void neverReplacesForeignFilesOrInput() throws IOException {
    folder.newFolder("out");
    File notes = folder.newFile("out/notes.txt");
    assertRefused("not written by modac", Existing.REPLACE);
    Files.delete(notes.toPath());
    write("out", Existing.REPLACE, "first");
    Files.createSymbolicLink(file("link").toPath(), file("out").toPath());
    assertRefused("holds the input", Existing.REPLACE, path("l*/a.csv"));
    try (OutputFolder output = OutputFolder.claim(conf, path("out"), Existing.REPLACE)) {
      folder.newFile("out/notes.txt");
      assertTrue(
          assertThrows(ModacException.class, output::commit).getMessage().contains("notes.txt"));
    }
    assertEquals("first", content());
  }

  @Test
  public void recoversFromARunKilledDuringItsCommit() throws IOException {
    write("out", Existing.REFUSE, "first");
    Path output = FileSystem.getLocal(conf).makeQualified(new Path(file("out").getCanonicalPath()));
    File scratch = folder.newFolder(Scratch.names(output).next(Integer.MAX_VALUE));
    Files.move(file("out").toPath(), new File(scratch, "previous").toPath());
    OutputFolder.claim(conf, path("out"), Existing.REPLACE).close();
    assertEquals(Set.of("out"), list(""));
    assertEquals("first", content());
  }

  private void assertRefused(String reason, Existing existing, Path... inputs) {
    String message =
        assertThrows(
                ModacException.class, () -> OutputFolder.claim(conf, path("out"), existing, inputs))
            .getMessage();
    assertTrue(message, message.contains(reason));
  }

  private void write(String name, Existing existing, String text) throws IOException {
    try (OutputFolder output = OutputFolder.claim(conf, path(name), existing)) {
      try (OutputStream out = output.create("a.csv")) {
        out.write(text.getBytes(StandardCharsets.UTF_8));
      }
      output.commit();
    }
  }

  private String content() throws IOException {
    return Files.readString(file("out/a.csv").toPath());
  }

  private Set<String> list(String name) {
    return Set.of(file(name).list());
  }

  private File file(String name) {
    return new File(folder.getRoot(), name);
  }

  private Path path(String name) {
    return new Path(file(name).getPath());
  }
}
