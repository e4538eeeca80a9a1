package org.modac.table.internal.input;

import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.modac.solver.ModacException;
import org.modac.table.internal.rows.Piece;

/** Lists the data files under files, folders and globs, each once. */
final class InputFiles {
  private final Set<String> seen = new HashSet<>();
  private final List<FileStatus> files = new ArrayList<>();
  private final ManagedTables managed = new ManagedTables();

  private InputFiles() {}

  static List<FileStatus> list(Configuration configuration, List<String> inputs) {
    InputFiles listing = new InputFiles();
    for (String input : inputs) {
      try {
        Path path = new Path(input);
        listing.addInput(path.getFileSystem(configuration), path);
      } catch (IOException | IllegalArgumentException e) {
        throw unreadable(input, e);
      }
    }
    return listing.files;
  }

  static ModacException unreadable(String name, Exception cause) {
    return new ModacException(
        "Cannot read "
            + name
            + " ("
            + Objects.toString(cause.getMessage(), "it ends too soon")
            + "); check that it is complete and readable.",
        cause);
  }

  private void addInput(FileSystem system, Path path) throws IOException {
    // A name that exists is taken literally, even if it looks hidden or holds glob characters.
    if (system.exists(path)) {
      FileStatus named = system.getFileStatus(path);
      if (named.isDirectory()) {
        managed.checkAbove(system, named);
      }
      add(system, named);
      return;
    }
    FileStatus[] matches = system.globStatus(path);
    if (matches == null || matches.length == 0) {
      throw new ModacException(
          "The input " + Piece.name(path) + " does not exist or matches no file; check --input.");
    }
    for (FileStatus match : matches) {
      managed.checkAbove(system, match);
    }
    addVisible(system, matches, path.depth() - fixedPart(path).depth());
  }

  /** Returns the folder above the first name with a wildcard. */
  private static Path fixedPart(Path glob) {
    Path fixed = glob;
    while (fixed.getParent() != null && fixed.toUri().getPath().matches("(?s).*[*?\\[{].*")) {
      fixed = fixed.getParent();
    }
    return fixed;
  }

  /** Adds the entries whose last {@code levels} names are neither markers nor hidden. */
  private void addVisible(FileSystem system, FileStatus[] entries, int levels) throws IOException {
    managed.check(system, entries);
    Arrays.sort(entries, Comparator.comparing(FileStatus::getPath));
    for (FileStatus entry : entries) {
      if (Stream.iterate(entry.getPath(), Objects::nonNull, Path::getParent)
          .limit(levels)
          .map(Path::getName)
          .noneMatch(
              name ->
                  name.startsWith("_") || name.startsWith(".") || name.endsWith("._COPYING_"))) {
        add(system, entry);
      }
    }
  }

  private void add(FileSystem system, FileStatus entry) throws IOException {
    java.net.URI uri = entry.getPath().toUri();
    // Symbolic links can lead to one local file twice, or round in a circle.
    if (!seen.add(
        "file".equals(uri.getScheme())
            ? new File(uri.getPath()).getCanonicalPath()
            : uri.toString())) {
      return;
    }
    if (entry.isDirectory()) {
      addVisible(system, system.listStatus(entry.getPath()), 1);
    } else if (entry.getLen() > 0) {
      files.add(entry);
    }
  }
}
