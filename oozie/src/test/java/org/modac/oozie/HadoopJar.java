package org.modac.oozie;

import static org.junit.Assert.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.apache.hadoop.util.RunJar;

/** One run of {@code hadoop jar modac.jar}: RunJar in its own JVM, on the jar copied alone. */
final class HadoopJar {
  static final File ROOT = new File(System.getProperty("modac.root"));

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
    Files.copy(
        new File(ROOT, "driver/target/modac.jar").toPath(), new File(folder, "modac.jar").toPath());
    List<String> command =
        new ArrayList<>(
            List.of(
                System.getProperty("java.home") + "/bin/java",
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                RunJar.class.getName(),
                "modac.jar"));
    command.addAll(args);
    File out = new File(folder, "stdout");
    File err = new File(folder, "stderr");
    Process process =
        new ProcessBuilder(command)
            .directory(folder)
            .redirectOutput(out)
            .redirectError(err)
            .start();
    try {
      assertTrue("The command did not end: " + args, process.waitFor(10, TimeUnit.MINUTES));
    } finally {
      process.destroyForcibly();
    }
    return new HadoopJar(
        process.exitValue(), Files.readString(out.toPath()), Files.readString(err.toPath()));
  }
}
