package org.modac.table.internal.input;

import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.modac.solver.ModacException;
import org.modac.table.internal.rows.Partition;
import org.modac.table.internal.rows.Piece;

/** Lists the data files under files, folders and globs, each once. */
final class InputFiles {
  private final Set<Path> seen = new HashSet<>();
  private final List<FileStatus> files = new ArrayList<>();
  private final ManagedTables managed = new ManagedTables();
  private final Map<String, Integer> namedByTable = new LinkedHashMap<>();
  private final Set<Path> unfinished = new LinkedHashSet<>();

  private final String name;

  private InputFiles(String name) {
    this.name = name;
  }

  static InputFiles list(Configuration configuration, List<String> inputs) {
    InputFiles listing = new InputFiles(String.join(", ", inputs));
    for (String input : inputs) {
      try {
        Path path = new Path(input);
        listing.addInput(path.getFileSystem(configuration), path);
      } catch (IOException | IllegalArgumentException e) {
        throw unreadable(input, e);
      }
    }
    return listing;
  }

  /** Returns the inputs as the user gave them. */
  String name() {
    return name;
  }

  List<FileStatus> files() {
    return files;
  }

  /** Returns warnings that the files may hold too many rows, or too few. */
  List<String> notes() {
    List<String> notes = new ArrayList<>();
    namedByTable.forEach(
        (table, count) ->
            notes.add(
                table
                    + ", "
                    + ManagedTables.RISK
                    + ". All rows are read from the "
                    + (count == 1 ? "1 file" : count + " files")
                    + " of it that you named in full."));
    if (!unfinished.isEmpty()) {
      notes.add(
          "Left out "
              + unfinished.size()
              + (unfinished.size() == 1 ? " unfinished write, " : " unfinished writes, such as ")
              + Piece.name(unfinished.iterator().next())
              + "; the input may be incomplete.");
    }
    return notes;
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
        managed.checkAbove(system, named.getPath());
      } else {
        managed
            .tableAround(system, withoutLinks(named.getPath()).getParent())
            .ifPresent(table -> namedByTable.merge(table, 1, Integer::sum));
      }
      add(system, named);
      return;
    }
    FileStatus[] matches = system.globStatus(path);
    if (matches == null || matches.length == 0) {
      throw new ModacException(
          "The input " + Piece.name(path) + " does not exist or matches no file; check --input.");
    }
    Set<Path> folders = new HashSet<>();
    for (FileStatus match : matches) {
      Path folder = match.isDirectory() ? match.getPath() : match.getPath().getParent();
      managed.checkAbove(system, folder);
      // A Hive table that was made transactional keeps its first files, beside their deletions.
      if (match.isFile() && folders.add(folder)) {
        managed.check(system, system.listStatus(folder));
      }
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
      Optional<Path> hidden =
          Stream.iterate(entry.getPath(), Objects::nonNull, Path::getParent)
              .limit(levels)
              .filter(path -> isHidden(path.getName()))
              .reduce((inner, outer) -> outer);
      if (hidden.isEmpty()) {
        Path target = withoutLinks(entry.getPath());
        if (entry.isFile() && !target.equals(entry.getPath())) {
          managed.checkAbove(system, target.getParent());
        }
        add(system, entry);
      } else if (isUnfinished(hidden.get().getName())) {
        unfinished.add(hidden.get());
      }
    }
  }

  /** As in Spark, the folder of a partition column such as _c0 is not hidden. */
  private static boolean isHidden(String name) {
    return name.startsWith(".")
        || (name.startsWith("_") && !Partition.isFolder(name))
        || isUnfinished(name);
  }

  private static boolean isUnfinished(String name) {
    return name.equals("_temporary") || name.endsWith("._COPYING_");
  }

  private static Path withoutLinks(Path path) throws IOException {
    return "file".equals(path.toUri().getScheme())
        ? new Path(
            "file", null, new File(path.toUri().getPath()).getCanonicalFile().toURI().getPath())
        : path;
  }

  private void add(FileSystem system, FileStatus entry) throws IOException {
    // Symbolic links can lead to one local file twice, or round in a circle.
    if (!seen.add(withoutLinks(entry.getPath()))) {
      return;
    }
    if (entry.isDirectory()) {
      addVisible(system, system.listStatus(entry.getPath()), 1);
    } else if (entry.getLen() > 0) {
      files.add(entry);
    }
  }
}
