package org.modac.table.internal.text;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.modac.table.internal.rows.ColumnTypes;

/** Tells a quoted field with line breaks from rows that lie between two stray quotes. */
final class SwallowedRows {
  private SwallowedRows() {}

  /**
   * Returns the number of lines in a record if they are rows in their own right, and else 0. They
   * are if the first, the last and most of all have the table's width, unless the last has words
   * wherever the first has numbers, or other quotes show that the writer quotes on purpose.
   */
  static int count(String record, char delimiter, int width) {
    String separator = delimiter == ' ' ? " +" : Pattern.quote(String.valueOf(delimiter));
    List<String[]> lines =
        record
            .lines()
            .filter(line -> !line.isBlank())
            .map(line -> (delimiter == ' ' ? line.strip() : line).split(separator, -1))
            .collect(Collectors.toList());
    if (lines.size() < 2) {
      return 0;
    }
    String[] first = lines.get(0);
    String[] last = lines.get(lines.size() - 1);
    if (first.length != width
        || last.length != width
        || 2 * lines.stream().filter(line -> line.length == width).count() <= lines.size()) {
      return 0;
    }
    boolean dittos = List.of(first).contains("\"") && List.of(last).contains("\"");
    if (!dittos
        && (record.contains("\"\"") || Stream.of(first).anyMatch(QuotingChoice::isEnclosed))) {
      return 0;
    }
    int[] numeric =
        IntStream.range(0, width).filter(j -> ColumnTypes.looksNumeric(first[j].strip())).toArray();
    boolean prose = numeric.length > 0 && IntStream.of(numeric).allMatch(j -> isWord(last[j]));
    return prose ? 0 : lines.size();
  }

  private static boolean isWord(String field) {
    String text = field.replace('"', ' ').strip();
    return !text.isEmpty() && !ColumnTypes.looksNumeric(text) && !ColumnTypes.isPlaceholder(text);
  }
}
