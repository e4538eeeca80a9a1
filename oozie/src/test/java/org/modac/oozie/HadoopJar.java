package org.modac.oozie;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.apache.hadoop.util.RunJar;

/** One run of {@code hadoop jar modac.jar}: RunJar in its own JVM, on the jar copied alone. */
final class HadoopJar {
  static final File ROOT = new File(System.getProperty("modac.root"));
  static final String TEST_CLASS_PATH = System.getProperty("java.class.path");

  final int status;
  final String out;
  final String err;

  private HadoopJar(int status, String out, String err) {
    this.status = status;
    this.out = out;
    this.err = err;
  }

  /** Runs a command with an empty folder as its working directory. */
  static HadoopJar run(File folder, List<String> args) throws IOException, InterruptedException {
    return finish(folder, start(folder, TEST_CLASS_PATH, args));
  }

  static Process start(File folder, String classPath, List<String> args) throws IOException {
    return start(folder, command(folder, classPath, args));
  }

  /** Prepares a command. Its JVM keeps temporary files in the subfolder {@code tmp}. */
  static ProcessBuilder command(File folder, String classPath, List<String> args)
      throws IOException {
    Files.copy(
        new File(ROOT, "driver/target/modac.jar").toPath(),
        new File(folder, "modac.jar").toPath(),
        StandardCopyOption.REPLACE_EXISTING);
    List<String> command =
        new ArrayList<>(
            List.of(
                System.getProperty("java.home") + "/bin/java",
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Djava.io.tmpdir=" + Files.createDirectories(folder.toPath().resolve("tmp")),
                "-cp",
                classPath,
                RunJar.class.getName(),
                "modac.jar"));
    command.addAll(args);
    return new ProcessBuilder(command);
  }

  static Process start(File folder, ProcessBuilder command) throws IOException {
    return command
        .directory(folder)
        .redirectOutput(new File(folder, "stdout"))
        .redirectError(new File(folder, "stderr"))
        .start();
  }

  /** Waits for a command that was started in the folder. */
  static HadoopJar finish(File folder, Process process) throws IOException, InterruptedException {
    try {
      assertTrue("The command did not end", process.waitFor(10, TimeUnit.MINUTES));
    } finally {
      process.destroyForcibly();
    }
    return new HadoopJar(
        process.exitValue(),
        Files.readString(new File(folder, "stdout").toPath()),
        Files.readString(new File(folder, "stderr").toPath()));
  }

  void assertSucceeded() {
    assertEquals(err, 0, status);
  }

  /** Asserts a failure whose one sentence holds all the words. */
  void assertFailed(String... words) {
    assertEquals(err, 1, status);
    List<String> sentences =
        err.lines().filter(line -> line.startsWith("modac: ")).collect(Collectors.toList());
    assertEquals(err, 1, sentences.size());
    assertFalse(err, err.contains("Exception"));
    for (String word : words) {
      assertTrue(err, sentences.get(0).contains(word));
    }
  }
}
