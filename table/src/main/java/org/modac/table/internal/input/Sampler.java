package org.modac.table.internal.input;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.hadoop.conf.Configuration;
import org.modac.solver.ModacException;
import org.modac.table.internal.rows.BadRowException;
import org.modac.table.internal.rows.Catalog;
import org.modac.table.internal.rows.ColumnTypes;
import org.modac.table.internal.rows.DateOrder;
import org.modac.table.internal.rows.Field;
import org.modac.table.internal.rows.Header;
import org.modac.table.internal.rows.Notation;
import org.modac.table.internal.rows.Piece;
import org.modac.table.internal.rows.Rows;
import org.modac.table.internal.rows.Selection;

/** Counts the values at the head of the input. Bad rows are left for the job to report. */
final class Sampler {
  private static final int MOST_ROWS = 1000;
  private static final int LEAST_ROWS = 30;
  private static final int MOST_BAD_ROWS = 10_000;
  private static final int MOST_DATE_ROWS = 2_000_000;
  private static final int MOST_CELLS = 100_000;
  private static final int MOST_CHARACTERS = 4_000_000;

  private final Configuration configuration;
  private final List<Piece> files;
  private final Map<String, Map<String, Long>> head = new HashMap<>();
  private final Map<String, Map<String, Long>> deeper = new HashMap<>();

  Sampler(Configuration configuration, List<Piece> files) {
    this.configuration = configuration;
    this.files = files;
  }

  /** Returns row counts per value from the first rows, or from further on if those hold few. */
  synchronized Map<String, Long> sample(String column) {
    if (head.isEmpty()) {
      // All columns are sampled in one read, since a model may use thousands.
      List<String> names = new Header(files.get(0)).uniqueNames();
      int rows = Math.max(LEAST_ROWS, Math.min(MOST_ROWS, MOST_CELLS / Math.max(1, names.size())));
      int[] seen = {0};
      List<Map<String, Long>> counts =
          count(files.subList(0, 1), names, unused -> ++seen[0] >= rows);
      for (int field = 0; field < names.size(); field++) {
        head.put(names.get(field), counts.get(field));
      }
    }
    Map<String, Long> counts = head.getOrDefault(column, Map.of());
    if (tellingRows(counts) >= LEAST_ROWS / 3) {
      return counts;
    }
    return deeper.computeIfAbsent(
        column,
        name -> count(files, List.of(name), found -> tellingRows(found) >= LEAST_ROWS).get(0));
  }

  List<String> labels(String column, Notation notation, int enough) {
    return List.copyOf(
        countFields(
                files,
                List.of(new Field(column, Field.Use.LABEL, Catalog.Type.TEXT, notation)),
                found -> found.size() >= enough)
            .get(0)
            .keySet());
  }

  /**
   * Returns the first date of a column that shows whether the day or the month comes first, as
   * sorted rows do only late. If none does, returns the values at the head of all columns.
   */
  synchronized Map<String, Long> moreDates(String column) {
    Set<String> seen = new HashSet<>();
    Map<String, Long> telling = new HashMap<>();
    int[] code = new int[1];
    List<Field> field = List.of(new Field(column, Field.Use.LABEL));
    try (Rows rows = new SplitRows(configuration, files, Selection.ofSample(field))) {
      for (int row = 0;
          row < MOST_DATE_ROWS && seen.size() < MOST_CELLS && nextGoodRow(rows, code);
          row++) {
        String value = code[0] == Rows.MISSING ? "" : rows.label(0, code[0]);
        if (seen.add(value) && DateOrder.shownBy(value).isPresent()) {
          return Map.of(value, 1L);
        }
      }
    } catch (IOException e) {
      throw InputFiles.unreadable(files.get(0).name(), e);
    }
    head.values().forEach(telling::putAll);
    return telling;
  }

  private static long tellingRows(Map<String, Long> counts) {
    long total = 0;
    for (Map.Entry<String, Long> entry : counts.entrySet()) {
      total += ColumnTypes.isPlaceholder(entry.getKey()) ? 0 : entry.getValue();
    }
    return total;
  }

  /** Reads rows until the counts of the first column satisfy {@code done}. */
  private List<Map<String, Long>> count(
      List<Piece> pieces, List<String> columns, Predicate<Map<String, Long>> done) {
    return countFields(
        pieces,
        columns.stream()
            .map(column -> new Field(column, Field.Use.LABEL))
            .collect(Collectors.toList()),
        done);
  }

  private List<Map<String, Long>> countFields(
      List<Piece> pieces, List<Field> fields, Predicate<Map<String, Long>> done) {
    List<Map<String, Long>> counts = new ArrayList<>();
    fields.forEach(field -> counts.add(new LinkedHashMap<>()));
    int[] codes = new int[fields.size()];
    try (Rows rows = new SplitRows(configuration, pieces, Selection.ofSample(fields))) {
      long characters = 0;
      // Sampling all columns also keeps free text that the model never uses, so its size is
      // limited.
      while ((fields.size() == 1 || characters < MOST_CHARACTERS) && nextGoodRow(rows, codes)) {
        for (int field = 0; field < codes.length; field++) {
          if (codes[field] != Rows.MISSING) {
            String label = rows.label(field, codes[field]);
            characters += label.length();
            counts.get(field).merge(label, 1L, Long::sum);
          }
        }
        if (done.test(counts.get(0))) {
          break;
        }
      }
    } catch (IOException e) {
      throw InputFiles.unreadable(pieces.get(0).name(), e);
    }
    return counts;
  }

  /** Gives up on a long run of bad rows: the file is then not what it was taken for. */
  private static boolean nextGoodRow(Rows rows, int[] codes) throws IOException {
    BadRowException first = null;
    for (int tried = 0; tried < MOST_BAD_ROWS; tried++) {
      try {
        return rows.next(new double[0], codes);
      } catch (BadRowException e) {
        first = first == null ? e : first;
      }
    }
    throw new ModacException(
        first.getMessage().replaceFirst(",? or give --on-bad-row skip", ""), first);
  }
}
