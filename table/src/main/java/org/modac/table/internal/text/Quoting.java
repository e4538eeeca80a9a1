package org.modac.table.internal.text;

/** How a file protects the delimiters, line breaks and quotes in its fields. */
enum Quoting {
  /** RFC 4180: a quote inside quotes is doubled. */
  DOUBLE,

  /** Spark's default: inside quotes, a backslash precedes each quote and each backslash. */
  BACKSLASH,

  /** Hive's text: a quote is a character like any other. */
  NONE;

  /** Returns the value of a field, given the text between its quotes. */
  String unescape(String quoted) {
    if (this == DOUBLE) {
      return quoted.replace("\"\"", "\"");
    }
    return quoted.indexOf('\\') < 0 ? quoted : quoted.replaceAll("\\\\([\"\\\\])", "$1");
  }
}
