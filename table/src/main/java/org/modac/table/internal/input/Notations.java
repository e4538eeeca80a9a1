package org.modac.table.internal.input;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.modac.table.internal.rows.Amount;
import org.modac.table.internal.rows.Catalog;
import org.modac.table.internal.rows.ColumnTypes;
import org.modac.table.internal.rows.DateOrder;
import org.modac.table.internal.rows.Field;
import org.modac.table.internal.rows.Notation;
import org.modac.table.internal.rows.ReadOptions;

/** Settles each column's {@link Notation} from its values, the options and an earlier fit. */
final class Notations {

  /** Row counts per value. */
  interface Values {
    /** Returns the counts in the first rows of a column. */
    Map<String, Long> sample(String column);

    /** Returns a later date that shows its order, or else the first values of all columns. */
    default Map<String, Long> moreDates(String column) {
      return Map.of();
    }
  }

  private final Values values;
  private final Optional<DateOrder> givenOrder;
  private final boolean followsFit;
  private final Map<String, String> earlier = new TreeMap<>();
  private final Map<List<Object>, Notation> settled = new HashMap<>();
  private final Map<String, String> words = new LinkedHashMap<>();
  private final Map<String, String> notes = new LinkedHashMap<>();

  Notations(Values values, ReadOptions options) {
    this.values = values;
    givenOrder = options.dateOrder();
    followsFit = options.earlierNotations().isPresent();
    for (String entry : options.earlierNotations().orElse(List.of())) {
      int cut = entry.lastIndexOf('=');
      earlier.put(entry.substring(0, Math.max(0, cut)), entry.substring(cut + 1));
    }
  }

  /** Returns a field with its column's notation. */
  synchronized Field field(String column, Field.Use use, Catalog.Type type) {
    Notation notation =
        settled.computeIfAbsent(List.of(column, use, type), key -> settle(column, use, type));
    return new Field(column, use, type, notation);
  }

  /** Returns what a fit must keep for later commands, such as "day=dmy" or "cost=$". */
  List<String> stored() {
    Map<String, String> all = new TreeMap<>();
    all.putAll(earlier);
    all.putAll(words);
    return all.entrySet().stream()
        .map(entry -> entry.getKey() + "=" + entry.getValue())
        .collect(Collectors.toList());
  }

  List<String> notes() {
    return new ArrayList<>(notes.values());
  }

  /** Returns the earlier fit's word for a column, whose name may be in another letter case. */
  private String earlier(String column) {
    String name =
        earlier.containsKey(column)
            ? column
            : earlier.keySet().stream().filter(column::equalsIgnoreCase).findFirst().orElse(column);
    return earlier.getOrDefault(name, "");
  }

  private Notation settle(String column, Field.Use use, Catalog.Type type) {
    if (use == Field.Use.LABEL && type == Catalog.Type.TEXT) {
      return truths(column);
    }
    if (use != Field.Use.NUMBER) {
      return Notation.PLAIN;
    }
    return type.isTime() ? dates(column) : amounts(column);
  }

  /** An earlier fit's levels are spelled as that fit spelled them, whatever these rows hold. */
  private Notation truths(String column) {
    Optional<Notation.Truths> truths =
        followsFit
            ? Stream.of(Notation.Truths.values())
                .filter(each -> word(each).equals(earlier(column)))
                .findFirst()
            : truthsShown(column);
    truths.ifPresent(found -> words.put(column, word(found)));
    return truths.map(Notation::ofTruths).orElse(Notation.PLAIN);
  }

  private static String word(Notation.Truths truths) {
    return truths.spell("true") + "/" + truths.spell("false");
  }

  /**
   * A column keeps its spelling, which scripts and stored fits know it by, unless it has several.
   */
  private Optional<Notation.Truths> truthsShown(String column) {
    List<String> spellings =
        values.sample(column).keySet().stream()
            .filter(value -> !ColumnTypes.isPlaceholder(value))
            .collect(Collectors.toList());
    if (spellings.isEmpty() || !spellings.stream().allMatch(Notation::isTruth)) {
      return Optional.empty();
    }
    Optional<Notation.Truths> own =
        Stream.of(Notation.Truths.values())
            .filter(
                truths -> spellings.stream().allMatch(value -> truths.spell(value).equals(value)))
            .findFirst();
    if (own.isEmpty()) {
      note(
          column,
          "has "
              + spellings.size()
              + " spellings that are read as TRUE or FALSE: "
              + String.join(", ", spellings));
    }
    return own.or(() -> Optional.of(Notation.Truths.UPPER));
  }

  private Notation dates(String column) {
    if (givenOrder.isPresent()) {
      words.put(column, givenOrder.get().word());
      return Notation.ofGivenOrder(givenOrder.get());
    }
    Map<String, Long> sample = values.sample(column);
    Map<DateOrder, Long> votes = votes(sample);
    if (votes.isEmpty() && sample.keySet().stream().anyMatch(Notations::endsInYear)) {
      votes = votes(values.moreDates(column));
      if (votes.size() > 1) {
        votes.clear();
      }
    }
    Optional<Map.Entry<DateOrder, Long>> most =
        votes.entrySet().stream().max(Map.Entry.comparingByValue());
    Optional<DateOrder> order =
        most.map(Map.Entry::getKey).or(() -> DateOrder.named(earlier(column)));
    if (order.isEmpty()) {
      return Notation.PLAIN;
    }
    if (most.isPresent() || sample.keySet().stream().anyMatch(Notations::endsInYear)) {
      note(
          column,
          "is read with the "
              + order.get().first
              + " first"
              + most.map(vote -> "; dates searched that allow no other order: " + vote.getValue())
                  .orElse(", as in the fit"));
    }
    words.put(column, order.get().word());
    return Notation.ofInferredOrder(order.get());
  }

  private static boolean endsInYear(String value) {
    return value.matches("(?:\\p{L}++,? )?\\d\\d?[-/.] ?\\d\\d?[-/.] ?\\d{4}.*");
  }

  private static Map<DateOrder, Long> votes(Map<String, Long> sample) {
    Map<DateOrder, Long> votes = new EnumMap<>(DateOrder.class);
    sample.forEach(
        (value, rows) ->
            DateOrder.shownBy(value).ifPresent(order -> votes.merge(order, rows, Long::sum)));
    return votes;
  }

  private Notation amounts(String column) {
    Map<String, Long> rowsByUnit = new TreeMap<>();
    long bare = 0;
    for (Map.Entry<String, Long> entry : values.sample(column).entrySet()) {
      String value = entry.getKey();
      Amount.of(value)
          .filter(amount -> !amount.unit.isEmpty())
          .ifPresent(amount -> rowsByUnit.merge(amount.unit, entry.getValue(), Long::sum));
      bare += ColumnTypes.looksNumeric(value) && !value.equals("0") ? entry.getValue() : 0;
    }
    String fitted = earlier(column);
    // The odd percentage among bare numbers is the bad row, as is one where the fit had none.
    if (rowsByUnit.getOrDefault(Amount.PERCENT, 0L) < bare || (followsFit && fitted.isEmpty())) {
      rowsByUnit.remove(Amount.PERCENT);
    }
    Optional<Map.Entry<String, Long>> most =
        rowsByUnit.entrySet().stream().max(Map.Entry.comparingByValue());
    if (most.isEmpty()) {
      if (fitted.equals(Amount.PERCENT)) {
        note(column, "held percentages in the fit, so 25 here means 25%");
      }
      return Notation.PLAIN;
    }
    String unit = fitted.isEmpty() ? most.get().getKey() : fitted;
    note(
        column,
        (unit.equals(Amount.PERCENT)
                ? "is read in percentage points, 25% as 25"
                : "is read as amounts in " + unit)
            + "; values with that sign in the first rows: "
            + rowsByUnit.getOrDefault(unit, 0L));
    words.put(column, unit);
    return Notation.ofUnit(unit);
  }

  private void note(String column, String predicate) {
    notes.put(column, "Column '" + column + "' " + predicate + ".");
  }
}
