package org.modac.oozie;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertNotEquals;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.After;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.modac.oozie.Faults.Fault;

/** Faults that need a process of its own, but no cluster. */
public class LocalFaultsIT {
  @Rule public final TemporaryFolder folder = new TemporaryFolder();
  private File home;
  private File input;
  private File results;
  private Faults faults;
  private List<String> command;
  private Process client;

  @Before
  public void prepare() throws IOException {
    home = folder.newFolder();
    input = Files.copy(Trial.FILE.toPath(), home.toPath().resolve("trial.csv")).toFile();
    results = folder.newFolder();
    faults = new Faults(folder.newFolder());
    command =
        Trial.fit(
            "faulty:" + input, results + "/out", "--overwrite --refine 1 " + faults.options());
  }

  @After
  public void endClient() {
    if (client != null) {
      client.destroyForcibly();
    }
  }

  @Test
  public void theRunAfterAKilledOneClearsUp() throws IOException, InterruptedException {
    startAndHold();
    client.destroyForcibly().waitFor();
    assertFalse(new File(results, "out").exists());
    assertEquals(1, results.list().length);
    assertEquals(1, temporaryFolders());

    faults.withdraw(Fault.HOLD, Faults.EVERY_ATTEMPT);
    HadoopJar.run(home, command).assertSucceeded();
    assertEquals(
        Trial.expected(folder.newFolder(), "--refine 1"), Trial.tables(new File(results, "out")));
    assertArrayEquals(new String[] {"out"}, results.list());
    assertEquals(0, temporaryFolders());
  }

  @Test
  public void aTerminatedRunLeavesNothing() throws IOException, InterruptedException {
    startAndHold();
    client.destroy();
    assertNotEquals(0, HadoopJar.finish(home, client).status);
    assertNothingIsLeft();
  }

  @Test
  public void aChangedInputIsNamed() throws IOException, InterruptedException {
    startAndHold();
    Files.writeString(input.toPath(), "A,50,F,drug,1,2,140\n", StandardOpenOption.APPEND);
    faults.withdraw(Fault.HOLD, Faults.EVERY_ATTEMPT);
    HadoopJar.finish(home, client).assertFailed("trial.csv was changed");
    assertNothingIsLeft();
  }

  @Test
  public void aRemovedInputIsNamed() throws IOException, InterruptedException {
    startAndHold();
    Files.delete(input.toPath());
    faults.withdraw(Fault.HOLD, Faults.EVERY_ATTEMPT);
    HadoopJar.finish(home, client).assertFailed("trial.csv was removed");
    assertNothingIsLeft();
  }

  @Test
  public void outputFollowsTheUmask() throws IOException, InterruptedException {
    assertModes("077", Trial.fit("trial.csv", "new/fit", Trial.SINGLE), "rwx------", "rw-------");
    assertModes(
        "002",
        List.of("predict", "--from", "new/fit", "--input", "trial.csv", "--output", "more/scores"),
        "rwxrwxr-x",
        "rw-rw-r--");
  }

  private void assertModes(String umask, List<String> args, String folders, String files)
      throws IOException, InterruptedException {
    ProcessBuilder shell = HadoopJar.command(home, HadoopJar.TEST_CLASS_PATH, args);
    shell.command().addAll(0, List.of("sh", "-c", "umask " + umask + " && exec \"$@\"", "sh"));
    HadoopJar.finish(home, HadoopJar.start(home, shell)).assertSucceeded();
    Path output = home.toPath().resolve(args.get(args.indexOf("--output") + 1));
    try (Stream<Path> made = Files.walk(output.getParent())) {
      for (Path path : made.collect(Collectors.toList())) {
        assertEquals(
            path.toString(),
            Files.isDirectory(path) ? folders : files,
            PosixFilePermissions.toString(Files.getPosixFilePermissions(path)));
      }
    }
  }

  private void startAndHold() throws IOException, InterruptedException {
    faults.order(Fault.HOLD, Faults.EVERY_ATTEMPT);
    client = HadoopJar.start(home, HadoopJar.TEST_CLASS_PATH, command);
    faults.awaitAttempt(client);
  }

  private void assertNothingIsLeft() {
    assertArrayEquals(new String[0], results.list());
    assertEquals(0, temporaryFolders());
  }

  private int temporaryFolders() {
    return new File(home, "tmp").list((parent, name) -> name.startsWith("modac-")).length;
  }
}
