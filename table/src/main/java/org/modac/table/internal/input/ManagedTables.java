package org.modac.table.internal.input;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.modac.solver.ModacException;
import org.modac.table.internal.rows.Partition;
import org.modac.table.internal.rows.Piece;

/** Refuses the folders of tables in which only a log tells the current rows from the others. */
final class ManagedTables {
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

  private final Set<Path> checked = new HashSet<>();

  /** Checks a folder's entries. */
  void check(FileSystem system, FileStatus[] entries) throws IOException {
    for (FileStatus entry : entries) {
      if (entry.isDirectory()) {
        checkEntry(system, entry.getPath());
      }
    }
  }

  /** Checks the folders above an input, as far up as they can belong to one table. */
  void checkAbove(FileSystem system, FileStatus input) throws IOException {
    Path folder = input.isDirectory() ? input.getPath() : input.getPath().getParent();
    while (folder != null && checked.add(folder)) {
      for (String name : List.of("_delta_log", ".hoodie", "_spark_metadata", "metadata")) {
        if (system.exists(new Path(folder, name))) {
          checkEntry(system, new Path(folder, name));
        }
      }
      // Iceberg keeps its files in data/, beside metadata/.
      boolean inner = Partition.isFolder(folder.getName()) || folder.getName().equals("data");
      folder = inner ? folder.getParent() : null;
    }
  }

  private static void checkEntry(FileSystem system, Path entry) throws IOException {
    String name = entry.getName();
    if (LOGS.containsKey(name)) {
      throw refusal(entry, LOGS.get(name));
    }
    if (HIVE_DELTA.matcher(name).matches()) {
      throw refusal(entry, "a transactional Hive table");
    }
    if (name.equals("metadata")
        && system.listStatus(entry, file -> file.getName().endsWith(".metadata.json")).length > 0) {
      throw refusal(entry, "an Iceberg table");
    }
  }

  private static ModacException refusal(Path log, String kind) {
    return new ModacException(
        Piece.name(log.getParent())
            + " is "
            + kind
            + " (it holds "
            + log.getName()
            + "), whose files can include deleted, replaced or uncommitted rows; export its current"
            + " rows to a plain folder of Parquet, Avro or CSV files.");
  }
}
