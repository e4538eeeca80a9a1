package org.modac.table.internal.text;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * Tells a file's quoting from its head. RFC 4180 stands unless the head is faulty under it and
 * sound under another rule; {@link TextRows} checks the choice against the rest of the file.
 */
final class QuotingChoice {
  private static final char HIVE_DELIMITER = '\u0001';

  /** Files with these delimiters are as often written without quoting as with it. */
  private static final String SELDOM_QUOTED = "\t|";

  /** Cuts the head of one file at one delimiter. */
  interface Cutter {
    Head cut(Quoting quoting) throws IOException;
  }

  private QuotingChoice() {}

  /**
   * Returns the head as the likeliest quoting cuts it.
   *
   * @param raw the head's bytes, one character each
   * @param earlier what the user gave for an earlier fit, which holds unless the head speaks
   *     against it
   */
  static Head choose(String raw, char delimiter, Optional<Quoting> earlier, Cutter cutter)
      throws IOException {
    if (earlier.isPresent()) {
      Head head = cutter.cut(earlier.get());
      if (head.faults() == 0
          && (earlier.get() != Quoting.NONE
              || openings(head).stream().noneMatch(QuotingChoice::isEnclosed))) {
        return head;
      }
    }
    if (raw.indexOf('"') < 0) {
      return cutter.cut(delimiter == HIVE_DELIMITER ? Quoting.NONE : Quoting.DOUBLE);
    }
    Head standard = cutter.cut(Quoting.DOUBLE);
    if (standard.faults() == 0 && !standard.swallowsRows() && !standard.endsInQuote()) {
      return standard.hasQuotedField() || delimiter != HIVE_DELIMITER
          ? standard
          : cutter.cut(Quoting.NONE);
    }
    if (raw.contains("\\\"")) {
      Head escaped = cutter.cut(Quoting.BACKSLASH);
      boolean sounder =
          escaped.faults() < standard.faults()
              || (escaped.faults() == standard.faults()
                  && escaped.records().size() > standard.records().size());
      if (sounder && !escaped.swallowsRows()) {
        return escaped;
      }
    }
    Head plain = cutter.cut(Quoting.NONE);
    return isUnquoted(plain, standard) ? plain : standard;
  }

  private static boolean isUnquoted(Head plain, Head standard) {
    List<String> openings = openings(plain);
    if (plain.faults() > 0 || openings.isEmpty()) {
      return false;
    }
    return plain.delimiter == HIVE_DELIMITER
        || openings.stream().allMatch("\""::equals)
        || (SELDOM_QUOTED.indexOf(plain.delimiter) >= 0
            && standard.faults() > 0
            && openings.stream().noneMatch(QuotingChoice::isEnclosed));
  }

  /** Returns the fields that begin with a quote, of a head that was cut without quoting. */
  static List<String> openings(Head plain) {
    return plain.records().stream()
        .flatMap(List::stream)
        .filter(field -> field.startsWith("\""))
        .collect(Collectors.toList());
  }

  /** Tells whether a text begins with one quote and ends with another. */
  static boolean isEnclosed(String field) {
    return field.length() > 1 && field.startsWith("\"") && field.endsWith("\"");
  }
}
