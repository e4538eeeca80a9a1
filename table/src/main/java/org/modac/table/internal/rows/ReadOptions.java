package org.modac.table.internal.rows;

import java.io.Serializable;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.modac.solver.internal.usage.UsageException;

/** What the user says about the form of the input. A null or empty string means "detect it". */
public final class ReadOptions implements Serializable {
  private static final long serialVersionUID = 1L;

  private enum Key {
    COLUMNS,
    DELIMITER,
    DECIMAL,
    ENCODING,
    MISSING,
    QUOTING,
    DATE_ORDER,
    EARLIER_QUOTING
  }

  private final EnumMap<Key, String> values = new EnumMap<>(Key.class);

  /** Null unless the rows are read for an earlier fit. */
  private final String[] earlierNotations;

  private ReadOptions(Map<Key, String> values, String[] earlierNotations) {
    this.values.putAll(values);
    this.earlierNotations = earlierNotations;
  }

  private ReadOptions with(Key key, String value) {
    ReadOptions changed = new ReadOptions(values, earlierNotations);
    changed.values.put(key, Objects.toString(value, ""));
    return changed;
  }

  /** Returns options that leave everything to detection. */
  public static ReadOptions withDefaults() {
    return new ReadOptions(Map.of(), null);
  }

  /** Sets the comma-separated column names of files that have no header. */
  public ReadOptions withColumns(String names) {
    return with(Key.COLUMNS, names);
  }

  /** Sets the field separator: one character, or a name such as {@code tab}. */
  public ReadOptions withDelimiter(String separator) {
    return with(Key.DELIMITER, separator);
  }

  /** Sets the decimal mark: a point or a comma. */
  public ReadOptions withDecimal(String mark) {
    return with(Key.DECIMAL, mark);
  }

  /** Sets the name of the character set. */
  public ReadOptions withEncoding(String name) {
    return with(Key.ENCODING, name);
  }

  /** Replaces the missing markers by a comma-separated list. An empty field is always missing. */
  public ReadOptions withMissing(String markers) {
    return with(Key.MISSING, markers);
  }

  /** Sets how fields are quoted: double, backslash or none. */
  public ReadOptions withQuoting(String rule) {
    return with(Key.QUOTING, rule);
  }

  /**
   * Sets the order of day and month in dates such as 01/02/2024.
   *
   * @throws UsageException if the word is neither dmy nor mdy
   */
  public ReadOptions withDateOrder(String word) {
    UsageException.require(
        word == null || word.isEmpty() || DateOrder.named(word).isPresent(),
        "--date-order '" + word + "' is not known; give dmy or mdy.");
    return with(Key.DATE_ORDER, word);
  }

  /**
   * Has the rows read as an earlier fit read its own.
   *
   * @param quoting what the user gave for that fit, or null
   * @param notations what {@code Table.notations()} returned for it
   */
  public ReadOptions following(String quoting, List<String> notations) {
    return new ReadOptions(values, notations.toArray(new String[0]))
        .with(Key.EARLIER_QUOTING, quoting);
  }

  public String quoting() {
    return values.getOrDefault(Key.QUOTING, "");
  }

  public Optional<DateOrder> dateOrder() {
    return DateOrder.named(values.get(Key.DATE_ORDER));
  }

  public String earlierQuoting() {
    return values.getOrDefault(Key.EARLIER_QUOTING, "");
  }

  /** Returns the notations of the fit that the rows are read for, if there is one. */
  public Optional<List<String>> earlierNotations() {
    return Optional.ofNullable(earlierNotations).map(List::of);
  }

  public String columns() {
    return values.getOrDefault(Key.COLUMNS, "");
  }

  public String delimiter() {
    return values.getOrDefault(Key.DELIMITER, "");
  }

  public String decimal() {
    return values.getOrDefault(Key.DECIMAL, "");
  }

  public String encoding() {
    return values.getOrDefault(Key.ENCODING, "");
  }

  public String missing() {
    return values.getOrDefault(Key.MISSING, "");
  }
}
