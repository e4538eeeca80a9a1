package org.modac.table.internal.rows;

import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;

/** Texts such as percentages and amounts, which are refused: their unit would be a guess. */
public enum Quantity {
  DATE(
      "a date that is not written as YYYY-MM-DD",
      "rewrite the column like 2024-01-31 or 2024-01-31 14:30:00",
      "(?i)(?:\\p{L}{3,9},? )?(?:\\d{1,4}[-/.] ?\\d{1,2}[-/.]"
          + " ?\\d{2,4}|\\d{4}[-/.]\\d\\d?[-/.]\\d|\\d\\d?(?:st|nd|rd|th|\\.)?[- /]?MONTH[-,"
          + " /]{0,2}\\d{2,4}|MONTH[- ]\\d\\d?(?:st|nd|rd|th)?[-, ]{1,2}\\d{2,4})(?:,?["
          + " T:]\\d.*)?"),
  TIME(
      "a time of day or a duration",
      "rewrite the column in one unit, such as minutes",
      "(?i)\\d{1,3}:\\d\\d(?::\\d\\d(?:\\.\\d++)?)?(?: ?[ap]m)?"),
  PERCENTAGE("a percentage", "remove the % signs", "SIGN?DIGITS\\h?%"),
  AMOUNT(
      "an amount of money",
      "remove the currency signs and write negative amounts with a minus",
      "\\(?SIGN?(?:CURRENCY\\h?SIGN?\\(?DIGITS|DIGITS\\h?CURRENCY)\\)?|\\(DIGITS\\)|\\d[\\d.,]*+-");

  private final String description;
  private final String cure;
  private final Pattern form;

  Quantity(String description, String cure, String form) {
    this.description = description;
    this.cure = cure;
    this.form =
        Pattern.compile(
            form.replace(
                    "MONTH", "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}\\.?")
                .replace("SIGN", "[-+\u2212]")
                .replace("DIGITS", "[.,]?\\d[\\d.,'\\h]{0,30}")
                .replace("CURRENCY", "(?:[A-Z]{0,2}\\p{Sc}|USD|EUR|GBP|CHF)"));
  }

  /** Returns the kind of quantity that a text is, if any. */
  public static Optional<Quantity> of(String text) {
    return Arrays.stream(values()).filter(kind -> kind.form.matcher(text).matches()).findFirst();
  }

  /** Returns what is wrong and the cure, as in "is a percentage; remove the % signs". */
  public String problem() {
    return "is " + description + "; " + cure;
  }
}
