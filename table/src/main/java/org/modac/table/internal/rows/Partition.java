package org.modac.table.internal.rows;

import java.io.Serializable;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.Path;

/** The columns that a file gets from the Hive partition folders above it, such as site=A. */
public final class Partition implements Serializable {
  private static final long serialVersionUID = 1L;

  /** What Hive and DuckDB write for a missing value. */
  private static final List<String> NO_VALUE = List.of("__HIVE_DEFAULT_PARTITION__", "NULL");

  private static final Pattern ESCAPES = Pattern.compile("(?:%\\p{XDigit}{2})++");

  public final Markers markers;
  private final String[] names;
  private final String[] values;

  /** Leaves out the names that the file itself has, in any letter case. */
  Partition(Path file, List<String> fileColumns, Markers markers) {
    Map<String, String> folders = folders(file);
    folders.keySet().removeIf(name -> fileColumns.stream().anyMatch(name::equalsIgnoreCase));
    names = folders.keySet().toArray(new String[0]);
    values = folders.values().toArray(new String[0]);
    this.markers = markers;
  }

  /** Returns the values by name, outermost first. Of two folders with one name the inner counts. */
  public static Map<String, String> folders(Path file) {
    Map<String, String> folders = new LinkedHashMap<>();
    for (String folder : file.getParent().toUri().getPath().split("/", -1)) {
      if (isFolder(folder)) {
        String[] parts = folder.split("=", 2);
        folders.put(unescape(parts[0]), NO_VALUE.contains(parts[1]) ? "" : unescape(parts[1]));
      }
    }
    return folders;
  }

  public static boolean isFolder(String name) {
    return name.indexOf('=') > 0;
  }

  /** Unlike in a URL, a plus and a percent sign that begins no escape stand for themselves. */
  private static String unescape(String text) {
    return ESCAPES
        .matcher(text)
        .replaceAll(
            run ->
                Matcher.quoteReplacement(URLDecoder.decode(run.group(), StandardCharsets.UTF_8)));
  }

  public List<String> names() {
    return List.of(names);
  }

  String value(int index) {
    return values[index];
  }
}
