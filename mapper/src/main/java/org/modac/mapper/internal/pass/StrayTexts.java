package org.modac.mapper.internal.pass;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.modac.solver.internal.design.Column;
import org.modac.solver.internal.summary.Margin;
import org.modac.solver.internal.summary.Summary;
import org.modac.table.internal.rows.Catalog;
import org.modac.table.internal.rows.ColumnTypes;

/** Checks the columns that looked like text at the head of the input against all their values. */
public final class StrayTexts {
  private StrayTexts() {}

  /** Returns a column that was fitted as a factor, but holds numbers with a few stray texts. */
  public static Optional<String> firstNumericColumn(
      Map<String, String> columnByFactor, Summary pooled) {
    Map<String, List<String>> countedIn = new HashMap<>();
    Map<String, Map<String, Long>> rowsByLevel = new TreeMap<>();
    for (int j = 0; j < pooled.columns().size(); j++) {
      Column column = pooled.columns().get(j);
      for (int f = 0; f < column.factors().size(); f++) {
        String factor = column.factors().get(f);
        if (columnByFactor.containsKey(factor)
            && countedIn
                .computeIfAbsent(factor, name -> column.termKey())
                .equals(column.termKey())) {
          rowsByLevel
              .computeIfAbsent(factor, name -> new HashMap<>())
              .merge(column.levels().get(f), (long) pooled.get(Margin.ROWS)[j], Long::sum);
        }
      }
    }
    return rowsByLevel.keySet().stream()
        .filter(
            factor -> rowsByLevel.get(factor).keySet().stream().anyMatch(ColumnTypes::looksNumeric))
        .filter(factor -> ColumnTypes.of(rowsByLevel.get(factor)) != Catalog.Type.TEXT)
        .map(columnByFactor::get)
        .findFirst();
  }
}
