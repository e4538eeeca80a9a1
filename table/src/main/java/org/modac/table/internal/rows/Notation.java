package org.modac.table.internal.rows;

import java.io.Serializable;
import java.util.Optional;
import org.modac.solver.ModacException;

/** How one column writes its values. It is settled before the job, and holds for every file. */
public final class Notation implements Serializable {
  /** Bare numbers, labels as they are written, and dates that have one reading. */
  public static final Notation PLAIN = new Notation("", null, false, null);

  /** The labels that true and false, in any letter case, are read as. */
  public enum Truths {
    UPPER("TRUE", "FALSE"),
    LOWER("true", "false"),
    CAPITALISED("True", "False");

    private final String yes;
    private final String no;

    Truths(String yes, String no) {
      this.yes = yes;
      this.no = no;
    }

    public String spell(String truth) {
      return truth.equalsIgnoreCase(yes) ? yes : no;
    }
  }

  private static final long serialVersionUID = 1L;

  private final String unit;
  private final DateOrder order;
  private final boolean isOrderGiven;

  /** The spelling of truth values; null in a column that has none. */
  private final Truths truths;

  private Notation(String unit, DateOrder order, boolean isOrderGiven, Truths truths) {
    this.unit = unit;
    this.order = order;
    this.isOrderGiven = isOrderGiven;
    this.truths = truths;
  }

  public static Notation ofTruths(Truths truths) {
    return new Notation("", null, false, truths);
  }

  /** Returns the notation of numbers with one currency sign, or with a percent sign. */
  public static Notation ofUnit(String unit) {
    return new Notation(unit, null, false, null);
  }

  /** Returns the notation of dates whose order the user gave. */
  public static Notation ofGivenOrder(DateOrder order) {
    return new Notation("", order, true, null);
  }

  /** Returns the notation of dates whose order was inferred, so that later rows may refute it. */
  public static Notation ofInferredOrder(DateOrder order) {
    return new Notation("", order, false, null);
  }

  /** Returns the unit of the numbers; empty if they have none. */
  public String unit() {
    return unit;
  }

  public Optional<DateOrder> order() {
    return Optional.ofNullable(order);
  }

  public boolean isLogical() {
    return truths != null;
  }

  /** Tells whether a text is true or false in any letter case. */
  public static boolean isTruth(String text) {
    return text.equalsIgnoreCase("TRUE") || text.equalsIgnoreCase("FALSE");
  }

  /** Returns a label in the spelling that all files share. */
  public String label(String text) {
    return truths != null && isTruth(text) ? truths.spell(text) : text;
  }

  /**
   * Returns the text of a number without the column's unit; nothing if it has another unit. Among
   * percentages a bare 0.25 may mean 25% or 0.25%, so only 0 may go without the sign.
   */
  public Optional<String> digits(String text) {
    if (unit.isEmpty()) {
      return Optional.of(text);
    }
    Optional<Amount> amount = Amount.of(text);
    boolean needsSign = unit.equals(Amount.PERCENT);
    if (amount.isEmpty()) {
      return Optional.of(text).filter(bare -> !needsSign || bare.matches("0+([.,]0*)?"));
    }
    return amount
        .filter(found -> found.unit.equals(unit) || (found.unit.isEmpty() && !needsSign))
        .map(found -> found.digits);
  }

  /**
   * Returns days since 1970 for the type {@code DATE} and else seconds; NaN for a text that is no
   * date.
   *
   * @throws ModacException if the order is open or refuted; skipping the row would not do, since
   *     other rows would be misread
   */
  public double time(String text, Field field) {
    double value = WrittenTime.value(text, field.type(), order == null ? DateOrder.DMY : order);
    if (isOrderGiven || (order != null && !Double.isNaN(value))) {
      return value;
    }
    double iso = IsoTime.value(text, field.type());
    if (!Double.isNaN(iso)) {
      return iso;
    }
    DateOrder opposite = order == DateOrder.MDY ? DateOrder.DMY : DateOrder.MDY;
    double other = WrittenTime.value(text, field.type(), opposite);
    if (Double.isNaN(other) || other == value) {
      return value;
    }
    if (order == null && Double.isNaN(value)) {
      return other;
    }
    throw new ModacException(
        "column '"
            + field.column()
            + "' holds '"
            + text
            + (order == null
                ? "', and the dates that were searched do not settle whether the day or the month"
                    + " comes first; give --date-order dmy or --date-order mdy."
                : "', but other dates have the "
                    + order.first
                    + " first; write all in one order, or give --date-order to have the others"
                    + " treated as bad rows."));
  }
}
