package org.modac.bench.internal.study;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.modac.solver.Regression;

/** Tells apart versions of the code on which a replicate depends. */
final class Build {
  private Build() {}

  /** Returns a checksum of the compiled solver and studies. */
  static String running() throws IOException {
    return checksum(List.of(location(Regression.class), location(Build.class)));
  }

  /** Returns a checksum of the contents of files and folders. */
  static String checksum(List<Path> roots) throws IOException {
    CRC32 sum = new CRC32();
    for (Path root : roots) {
      try (Stream<Path> tree = Files.walk(root)) {
        for (Path file : tree.filter(Files::isRegularFile).sorted().collect(Collectors.toList())) {
          sum.update(Files.readAllBytes(file));
        }
      }
    }
    return Long.toHexString(sum.getValue());
  }

  private static Path location(Class<?> type) {
    return Path.of(URI.create(type.getProtectionDomain().getCodeSource().getLocation().toString()));
  }
}
