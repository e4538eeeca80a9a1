package org.modac.table.internal.rows;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** Which of the two small numbers in a date such as 01/02/2024 is the day. */
public enum DateOrder {
  DMY("day"),
  MDY("month");

  /** What comes first. */
  public final String first;

  DateOrder(String first) {
    this.first = first;
  }

  /** Returns the order that a word such as dmy names. */
  public static Optional<DateOrder> named(String word) {
    return Stream.of(values()).filter(order -> order.name().equalsIgnoreCase(word)).findFirst();
  }

  /** Returns the order in which alone a text is a valid date. */
  public static Optional<DateOrder> shownBy(String text) {
    boolean dayFirst = WrittenTime.matches(text, DMY);
    return dayFirst == WrittenTime.matches(text, MDY)
        ? Optional.empty()
        : Optional.of(dayFirst ? DMY : MDY);
  }

  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
