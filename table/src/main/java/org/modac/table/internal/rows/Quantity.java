package org.modac.table.internal.rows;

import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;

/** Texts that are meant as numbers, and why one is refused where its column cannot read it. */
public enum Quantity {
  DATE(
      "no valid date with a year of four digits",
      "rewrite the column like 2024-01-31 or 2024-01-31 14:30:00",
      "(?i)(?:\\p{L}{3,9},? )?(?:\\d{1,4}[-/.] ?\\d{1,2}[-/.]"
          + " ?\\d{2,4}|\\d{4}[-/.]\\d\\d?[-/.]\\d|\\d\\d?(?:st|nd|rd|th|\\.)?[- /]?MONTH[-,"
          + " /]{0,2}\\d{2,4}|MONTH[- ]\\d\\d?(?:st|nd|rd|th)?[-, ]{1,2}\\d{2,4})(?:,?["
          + " T:]\\d.*)?"),
  TIME(
      "a time of day or a duration",
      "rewrite the column in one unit, such as minutes",
      "(?i)\\d{1,3}:\\d\\d(?::\\d\\d(?:\\.\\d++)?)?(?: ?[ap]m)?"),
  PERCENTAGE(
      "a percentage where bare numbers are expected",
      "write all values in one unit",
      "SIGN?DIGITS\\h?%"),
  AMOUNT(
      "an amount of money where bare numbers are expected",
      "give all values one currency sign or none",
      "\\(?SIGN?(?:CURRENCY\\h?SIGN?\\(?DIGITS|DIGITS\\h?CURRENCY)\\)?"),
  NEGATIVE(
      "a number in brackets or before a minus",
      "write negative numbers with a leading minus",
      "\\(DIGITS\\)|\\d[\\d.,]*+-");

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
                .replace("CURRENCY", Amount.CURRENCY));
  }

  /** Returns the kind of quantity that a text is, if any. */
  public static Optional<Quantity> of(String text) {
    return Arrays.stream(values()).filter(kind -> kind.form.matcher(text).matches()).findFirst();
  }

  /** Returns what is wrong and the cure, as the rest of a sentence about the value. */
  public String problem() {
    return "is " + description + "; " + cure;
  }
}
