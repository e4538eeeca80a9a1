package org.modac.solver.internal.estimate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.modac.solver.internal.design.Column;
import org.modac.solver.internal.design.ModelColumns;

/** Writes an indicator as a combination of a model's indicator columns, where that is possible. */
final class IndicatorExpansion {
  private final ModelColumns model;
  private final Map<Column, Integer> positions = new HashMap<>();
  private final Map<List<String>, List<Integer>> byFactors = new LinkedHashMap<>();
  private final Map<Column, Optional<Map<Integer, Double>>> known = new HashMap<>();

  IndicatorExpansion(ModelColumns model) {
    this.model = model;
    for (int j = 0; j < model.columns().size(); j++) {
      Column column = model.columns().get(j);
      if (column.isIndicator()) {
        positions.put(column, j);
        byFactors.computeIfAbsent(column.factors(), factors -> new ArrayList<>()).add(j);
      }
    }
  }

  /** Returns the multiple of each model column, by index, that together make the indicator. */
  Optional<Map<Integer, Double>> expand(Column indicator) {
    if (positions.containsKey(indicator)) {
      return Optional.of(Map.of(positions.get(indicator), 1.0));
    }
    if (model.absorbsConstant() && indicator.equals(Column.CONSTANT)) {
      return Optional.of(Map.of());
    }
    if (!known.containsKey(indicator)) {
      Optional<Map<Integer, Double>> found = asSumOfCells(indicator);
      for (int f = 0; f < indicator.factors().size() && found.isEmpty(); f++) {
        found = asRemainder(indicator, f);
      }
      known.put(indicator, found);
    }
    return known.get(indicator);
  }

  /** An indicator is the sum of the cells that partition it, if each cell has a column. */
  private Optional<Map<Integer, Double>> asSumOfCells(Column indicator) {
    for (Map.Entry<List<String>, List<Integer>> term : byFactors.entrySet()) {
      List<String> factors = term.getKey();
      if (factors.containsAll(indicator.factors())) {
        long cells =
            factors.stream()
                .filter(factor -> !indicator.factors().contains(factor))
                .mapToLong(factor -> model.levels(factor).size())
                .reduce(1, (a, b) -> a * b);
        Map<Integer, Double> parts = new HashMap<>();
        term.getValue().stream()
            .filter(j -> liesWithin(model.columns().get(j), indicator))
            .forEach(j -> parts.put(j, 1.0));
        if (parts.size() == cells) {
          return Optional.of(parts);
        }
      }
    }
    return Optional.empty();
  }

  private static boolean liesWithin(Column cell, Column indicator) {
    return IntStream.range(0, indicator.factors().size())
        .allMatch(
            f ->
                cell.levels()
                    .get(cell.factors().indexOf(indicator.factors().get(f)))
                    .equals(indicator.levels().get(f)));
  }

  /** A reference level has no column, but its indicator is 1 − Σ the other levels' indicators. */
  private Optional<Map<Integer, Double>> asRemainder(Column indicator, int f) {
    List<String> all = model.levels(indicator.factors().get(f));
    if (!all.get(0).equals(indicator.levels().get(f))) {
      return Optional.empty();
    }
    List<String> factors = new ArrayList<>(indicator.factors());
    List<String> levels = new ArrayList<>(indicator.levels());
    factors.remove(f);
    levels.remove(f);
    Optional<Map<Integer, Double>> remainder =
        expand(new Column("", factors, levels)).map(HashMap::new);
    for (int l = 1; l < all.size() && remainder.isPresent(); l++) {
      List<String> other = new ArrayList<>(indicator.levels());
      other.set(f, all.get(l));
      Optional<Map<Integer, Double>> part = expand(new Column("", indicator.factors(), other));
      if (part.isEmpty()) {
        return part;
      }
      Map<Integer, Double> sum = remainder.get();
      part.get().forEach((j, multiple) -> sum.merge(j, -multiple, Double::sum));
    }
    return remainder;
  }
}
