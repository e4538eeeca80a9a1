package org.modac.table.internal.input;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;
import org.modac.table.internal.rows.ColumnTypes;
import org.modac.table.internal.rows.Field;
import org.modac.table.internal.rows.Markers;
import org.modac.table.internal.rows.Partition;
import org.modac.table.internal.rows.Piece;

/** The columns that Hive partition folders give a table, with their values over all files. */
final class FolderColumns {
  /** Weights a folder's value so that {@link ColumnTypes#of} never takes it for a rare typo. */
  private static final long ROWS_PER_FOLDER = 1000;

  private final List<Piece> files;

  FolderColumns(List<Piece> files) {
    this.files = files;
  }

  /** Returns the first file's folder columns but those that are the same for all files. */
  List<String> varying() {
    return files.get(0).partition().names().stream()
        .filter(this::varies)
        .collect(Collectors.toList());
  }

  private boolean varies(String name) {
    return values(name).distinct().limit(2).count() > 1;
  }

  private Stream<String> values(String name) {
    return files.stream()
        .flatMap(file -> Partition.folders(file.path()).entrySet().stream())
        .filter(folder -> folder.getKey().equalsIgnoreCase(name))
        .map(Map.Entry::getValue);
  }

  /** Returns a sample with each distinct value counted once, as notes count them. */
  static Map<String, Long> unweighted(Map<String, Long> sample) {
    Map<String, Long> once = new LinkedHashMap<>(sample);
    once.replaceAll((value, rows) -> 1L);
    return once;
  }

  /** Returns a column's values from all folders, weighted as {@link ColumnTypes#of} needs them. */
  Map<String, Long> sample(String name) {
    return sample(values(name), files.get(0).partition().markers);
  }

  private static Map<String, Long> sample(Stream<String> values, Markers markers) {
    Map<String, Long> sample = new LinkedHashMap<>();
    values
        .distinct()
        .filter(value -> !Double.isNaN(markers.number(value, new Field("", Field.Use.NUMBER))))
        .forEach(value -> sample.put(value.strip(), ROWS_PER_FOLDER));
    return sample;
  }

  /** Returns a note if some folders of a column stand for a missing value. */
  Optional<String> noteOnMissing(String name) {
    long count = values(name).filter(String::isEmpty).count();
    return count == 0
        ? Optional.empty()
        : Optional.of(
            "Files in folders such as "
                + name
                + "=NULL, where "
                + name
                + " is missing: "
                + count
                + ".");
  }

  /** Returns the samples of the folder columns of files that have not been opened. */
  static Map<String, Map<String, Long>> samples(List<FileStatus> files, Markers markers) {
    return files.stream()
        .flatMap(file -> Partition.folders(file.getPath()).entrySet().stream())
        .collect(
            Collectors.groupingBy(
                Map.Entry::getKey,
                Collectors.collectingAndThen(
                    Collectors.mapping(Map.Entry::getValue, Collectors.toList()),
                    values -> sample(values.stream(), markers))));
  }

  /** Returns a note for each column that both a file and a folder above it name. */
  List<String> notes() {
    return files.stream()
        .flatMap(
            file ->
                Partition.folders(file.path()).keySet().stream()
                    .filter(name -> !file.partition().names().contains(name)))
        .distinct()
        .map(
            name ->
                "Column '"
                    + name
                    + "' is both in files and in the names of their folders; the values in the"
                    + " files are used.")
        .collect(Collectors.toList());
  }
}
