package org.modac.table.internal.rows;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Something in a file that is counted, and told in one line for the whole input. */
public enum Finding {
  PLAIN_QUOTES(
      "Quotes are read as plain characters in %s; fields that begin with one in the first rows: %s."
          + " --quoting overrides this."),
  ESCAPED_QUOTES(
      "A backslash escapes a quote in %s; escaped quotes in the first rows: %s. --quoting overrides"
          + " this."),
  TOTALS("Rows of totals left out at the end of %s: %s."),
  DOUBTFUL_TOTALS(
      "Rows at the end of %s that look like totals, but are used as data because their numbers do"
          + " not prove it: %s. If they are totals, delete them.");

  private final String sentence;

  Finding(String sentence) {
    this.sentence = sentence;
  }

  /** Returns a line for each kind of finding in the files. */
  public static List<String> notes(List<Piece> files) {
    List<String> notes = new ArrayList<>();
    for (Finding finding : values()) {
      List<Piece> affected =
          files.stream()
              .filter(file -> file.layout().count(finding) > 0)
              .collect(Collectors.toList());
      if (!affected.isEmpty()) {
        String first = affected.get(0).name();
        notes.add(
            String.format(
                finding.sentence,
                affected.size() == 1 ? first : affected.size() + " files, such as " + first,
                affected.stream().mapToLong(file -> file.layout().count(finding)).sum()));
      }
    }
    return notes;
  }
}
