package org.modac.table.internal.input;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.security.AccessControlException;
import org.modac.solver.ModacException;
import org.modac.table.internal.rows.Piece;

/** Finds the tables in which only a log tells the current rows from the others. */
final class ManagedTables {
  static final String RISK = "whose files can include deleted, replaced or uncommitted rows";

  private static final Map<String, String> LOGS =
      Map.of(
          "_delta_log",
          "a Delta Lake table",
          ".hoodie",
          "a Hudi table",
          "_spark_metadata",
          "the output of a Spark stream");
  private static final Pattern HIVE_DELTA =
      Pattern.compile("(?:delete_)?delta_\\d{7,}_\\d{7,}(?:_v?\\d+)*|base_\\d{7,}(?:_v\\d+)?");
  private static final Pattern ICEBERG_VERSION =
      Pattern.compile("(?:v\\d+|\\d{5,}-.+)(?:\\.gz)?\\.metadata\\.json(?:\\.gz)?");

  private final Map<Path, Optional<String>> tablesByFolder = new HashMap<>();

  /** Refuses a folder's entries if one of them is a log. */
  void check(FileSystem system, FileStatus[] entries) throws IOException {
    for (FileStatus entry : entries) {
      if (entry.isDirectory()) {
        refuse(tableOfLog(system, entry.getPath()));
      }
    }
  }

  /** Refuses a folder that lies in a table, at any depth. */
  void checkAbove(FileSystem system, Path folder) throws IOException {
    refuse(tableAround(system, folder));
  }

  /** Returns the table that a folder lies in, as in "/sales is a Hudi table (it holds .hoodie)". */
  Optional<String> tableAround(FileSystem system, Path folder) throws IOException {
    if (folder == null) {
      return Optional.empty();
    }
    if (!tablesByFolder.containsKey(folder)) {
      Optional<String> table = tableAround(system, folder.getParent());
      tablesByFolder.put(folder, table.isPresent() ? table : tableAt(system, folder));
    }
    return tablesByFolder.get(folder);
  }

  private static Optional<String> tableAt(FileSystem system, Path folder) throws IOException {
    if (HIVE_DELTA.matcher(folder.getName()).matches()) {
      return tableOfLog(system, folder);
    }
    for (String name : List.of("_delta_log", ".hoodie", "_spark_metadata", "metadata")) {
      Path log = new Path(folder, name);
      try {
        Optional<String> table = system.exists(log) ? tableOfLog(system, log) : Optional.empty();
        if (table.isPresent()) {
          return table;
        }
      } catch (AccessControlException | AccessDeniedException notOurs) {
        // A user may be allowed one folder of a store and nothing above it.
      }
    }
    return Optional.empty();
  }

  private static Optional<String> tableOfLog(FileSystem system, Path entry) throws IOException {
    String name = entry.getName();
    String kind = LOGS.get(name);
    if (HIVE_DELTA.matcher(name).matches()) {
      kind = "a transactional Hive table";
    } else if (name.equals("metadata")
        && system.listStatus(entry, file -> ICEBERG_VERSION.matcher(file.getName()).matches())
                .length
            > 0) {
      kind = "an Iceberg table";
    }
    return Optional.ofNullable(kind)
        .map(found -> Piece.name(entry.getParent()) + " is " + found + " (it holds " + name + ")");
  }

  private static void refuse(Optional<String> table) {
    if (table.isPresent()) {
      throw new ModacException(
          table.get()
              + ", "
              + RISK
              + "; export its current rows to a plain folder of Parquet, ORC, Avro or CSV files"
              + " outside it.");
    }
  }
}
