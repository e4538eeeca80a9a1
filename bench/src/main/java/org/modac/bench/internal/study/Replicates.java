package org.modac.bench.internal.study;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The saved replicates of a study, each a file {@code cell/seed} with a line for each figure. The
 * last line names the build that made it, and the file appears by an atomic rename.
 *
 * <p>Processes share a folder by locking one byte for each replicate in the making. The operating
 * system frees the lock of a process that is killed. Such locks do not serve threads.
 */
final class Replicates {
  private static final String BUILD = "build\t";

  private final Path folder;
  private final String build;
  private final boolean acceptsOtherBuilds;

  Replicates(Path folder, String build, boolean acceptsOtherBuilds) {
    this.folder = folder;
    this.build = build;
    this.acceptsOtherBuilds = acceptsOtherBuilds;
  }

  /**
   * Makes the missing replicates, and returns each cell's figures. All cells take one seed before
   * any takes the next, so that they can share its data.
   */
  List<Figures> complete(List<Cell> cells) throws IOException {
    int most = cells.stream().mapToInt(cell -> cell.replicates).max().orElse(0);
    for (int r = 0; r < most; r++) {
      for (Cell cell : cells) {
        if (r < cell.replicates) {
          obtain(cell, cell.firstSeed + r, false);
        }
      }
    }
    List<Figures> results = new ArrayList<>();
    for (Cell cell : cells) {
      Figures figures = new Figures();
      for (int r = 0; r < cell.replicates; r++) {
        figures.addReplicate(obtain(cell, cell.firstSeed + r, true).orElseThrow());
      }
      results.add(figures);
    }
    return results;
  }

  /** Returns nothing if another process is making the replicate and this one does not wait. */
  private Optional<Map<String, Double>> obtain(Cell cell, long seed, boolean waits)
      throws IOException {
    Path file = Files.createDirectories(folder.resolve(cell.name)).resolve(Long.toString(seed));
    long position = Math.floorMod(seed, Integer.MAX_VALUE);
    try (FileChannel locks =
            FileChannel.open(
                file.resolveSibling("locks"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        FileLock lock =
            waits ? locks.lock(position, 1, false) : locks.tryLock(position, 1, false)) {
      if (lock == null) {
        return Optional.empty();
      }
      Optional<Map<String, Double>> saved = read(file);
      if (saved.isPresent()) {
        return saved;
      }
      Figures figures = new Figures();
      try {
        cell.trial.run(seed, figures);
      } catch (RuntimeException failure) {
        throw new IllegalStateException("Seed " + seed + " of " + cell.name + " failed.", failure);
      }
      write(file, figures.means());
      return Optional.of(figures.means());
    }
  }

  private Optional<Map<String, Double>> read(Path file) throws IOException {
    List<String> lines = Files.exists(file) ? Files.readAllLines(file) : List.of();
    String last = lines.isEmpty() ? "" : lines.get(lines.size() - 1);
    if (!(acceptsOtherBuilds ? last.startsWith(BUILD) : last.equals(BUILD + build))) {
      return Optional.empty();
    }
    Map<String, Double> means = new LinkedHashMap<>();
    for (String line : lines.subList(0, lines.size() - 1)) {
      int tab = line.lastIndexOf('\t');
      means.put(line.substring(0, tab), Double.valueOf(line.substring(tab + 1)));
    }
    return Optional.of(means);
  }

  private void write(Path file, Map<String, Double> means) throws IOException {
    List<String> lines = new ArrayList<>();
    means.forEach((name, value) -> lines.add(name + "\t" + value));
    lines.add(BUILD + build);
    Path partial = Files.write(file.resolveSibling(file.getFileName() + ".partial"), lines);
    Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
  }
}
