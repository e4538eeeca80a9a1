package org.modac.oozie;

import static org.junit.Assert.assertEquals;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The release archive, unpacked outside the checkout. */
final class Release {
  /** All the programs that the launcher may find. */
  private static final List<String> TOOLS =
      List.of("bash", "dirname", "readlink", "ls", "cksum", "mkdir", "rm", "mv", "chmod");

  final Path home;
  private final Path tools;

  Release(File folder) throws IOException, InterruptedException {
    File[] archives =
        new File(HadoopJar.ROOT, "driver/target")
            .listFiles((parent, name) -> name.matches("modac-.*\\.tar\\.gz"));
    assertEquals(Arrays.toString(archives), 1, archives.length);
    HadoopJar.finish(
            folder,
            HadoopJar.start(folder, new ProcessBuilder("tar", "-xzf", archives[0].getPath())))
        .assertSucceeded();
    home = folder.toPath().resolve(archives[0].getName().replace(".tar.gz", ""));
    tools = Files.createDirectory(folder.toPath().resolve("tools"));
    for (String tool : TOOLS) {
      Files.createSymbolicLink(
          tools.resolve(tool),
          Stream.of(System.getenv("PATH").split(":"))
              .map(place -> Path.of(place, tool))
              .filter(Files::isExecutable)
              .findFirst()
              .orElseThrow());
    }
  }

  HadoopJar run(File folder, String javaHome, List<String> args)
      throws IOException, InterruptedException {
    ProcessBuilder command = new ProcessBuilder(home.resolve("bin/modac").toString());
    command.command().addAll(args);
    command.environment().clear();
    command
        .environment()
        .putAll(
            Map.of(
                "PATH",
                tools.toString(),
                "JAVA_HOME",
                javaHome,
                "MODAC_OPTS",
                "-XX:TieredStopAtLevel=1"));
    return HadoopJar.finish(folder, HadoopJar.start(folder, command));
  }
}
