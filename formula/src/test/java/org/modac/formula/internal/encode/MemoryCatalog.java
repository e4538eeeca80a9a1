package org.modac.formula.internal.encode;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.modac.solver.ModacException;
import org.modac.solver.internal.design.LevelOrder;
import org.modac.table.internal.rows.Catalog;
import org.modac.table.internal.rows.Field;

/** A small table in memory. A missing value is empty or {@code NA}. */
public final class MemoryCatalog implements Catalog {
  private final List<String> columns;
  private final List<List<String>> rows;

  private MemoryCatalog(List<List<String>> lines) {
    columns = lines.get(0);
    rows = lines.subList(1, lines.size());
  }

  /** Makes a table from a header and rows whose values are separated by commas, without quoting. */
  public static MemoryCatalog of(String... lines) {
    return new MemoryCatalog(
        Arrays.stream(lines)
            .map(line -> List.of(line.split(",", -1)))
            .collect(Collectors.toList()));
  }

  @Override
  public MemoryRows rows(List<Field> fields) {
    return new MemoryRows(columns, rows, fields);
  }

  @Override
  public List<String> columns() {
    return columns;
  }

  @Override
  public String resolve(String name) {
    return columns.contains(name)
        ? name
        : columns.stream()
            .filter(name::equalsIgnoreCase)
            .findFirst()
            .orElseThrow(() -> new ModacException("There is no column " + name + "."));
  }

  @Override
  public Type type(String column) {
    return 2 * values(column).filter(LevelOrder::isNumber).count() >= values(column).count()
        ? Type.NUMBER
        : Type.TEXT;
  }

  @Override
  public List<String> labels(String column, int enough) {
    return values(column).distinct().limit(enough).collect(Collectors.toList());
  }

  private Stream<String> values(String column) {
    int index = columns.indexOf(column);
    return rows.stream().map(row -> row.get(index)).filter(value -> !MemoryRows.isMissing(value));
  }
}
