package org.modac.table.internal.rows;

import java.io.Serializable;
import java.util.Objects;

/** What the user says about the form of the input. A null or empty string means "detect it". */
public final class ReadOptions implements Serializable {
  private static final long serialVersionUID = 1L;

  private final String columns;
  private final String delimiter;
  private final String decimal;
  private final String encoding;
  private final String missing;

  private ReadOptions(
      String columns, String delimiter, String decimal, String encoding, String missing) {
    this.columns = Objects.toString(columns, "");
    this.delimiter = Objects.toString(delimiter, "");
    this.decimal = Objects.toString(decimal, "");
    this.encoding = Objects.toString(encoding, "");
    this.missing = Objects.toString(missing, "");
  }

  /** Returns options that leave everything to detection. */
  public static ReadOptions withDefaults() {
    return new ReadOptions("", "", "", "", "");
  }

  /** Sets the comma-separated column names of files that have no header. */
  public ReadOptions withColumns(String names) {
    return new ReadOptions(names, delimiter, decimal, encoding, missing);
  }

  /** Sets the field separator: one character, or a name such as {@code tab}. */
  public ReadOptions withDelimiter(String separator) {
    return new ReadOptions(columns, separator, decimal, encoding, missing);
  }

  /** Sets the decimal mark: a point or a comma. */
  public ReadOptions withDecimal(String mark) {
    return new ReadOptions(columns, delimiter, mark, encoding, missing);
  }

  /** Sets the name of the character set. */
  public ReadOptions withEncoding(String name) {
    return new ReadOptions(columns, delimiter, decimal, name, missing);
  }

  /** Replaces the missing markers by a comma-separated list. An empty field is always missing. */
  public ReadOptions withMissing(String markers) {
    return new ReadOptions(columns, delimiter, decimal, encoding, markers);
  }

  public String columns() {
    return columns;
  }

  public String delimiter() {
    return delimiter;
  }

  public String decimal() {
    return decimal;
  }

  public String encoding() {
    return encoding;
  }

  public String missing() {
    return missing;
  }
}
