package org.modac.table.internal.text;

import org.modac.table.internal.rows.Catalog;
import org.modac.table.internal.rows.ColumnTypes;
import org.modac.table.internal.rows.IsoTime;
import org.modac.table.internal.rows.Quantity;

/** Says why a field cannot be read as its column's type, and what would mend it. */
final class BadValue {
  private static final int LONGEST_SHOWN = 60;

  private BadValue() {}

  static String describe(String value, String column, Catalog.Type type) {
    String shown =
        value.length() > LONGEST_SHOWN ? value.substring(0, LONGEST_SHOWN) + "..." : value;
    return "column '"
        + column
        + "' holds '"
        + shown.replaceAll("\\p{Cc}", " ")
        + "', which "
        + reason(value, column, type);
  }

  private static String reason(String value, String column, Catalog.Type type) {
    String asLabels = "write factor(" + column + ") if the column holds labels";
    String otherwise =
        "; correct it, list it in --missing, " + asLabels + ", or give --on-bad-row skip.";
    if (type != Catalog.Type.NUMBER) {
      return "is not a valid date of the form YYYY-MM-DD, as the column's other values are"
          + otherwise;
    }
    if (ColumnTypes.looksNumeric(value) && value.matches("[^eE]*[.,][^eE]*")) {
      return "is not clear as a number; name the file's decimal mark with --decimal . or --decimal"
          + " ,";
    }
    if (IsoTime.matches(value)) {
      return "is a date among numbers" + otherwise;
    }
    return Quantity.of(value)
        .map(kind -> kind.problem() + ", or " + asLabels + ".")
        .orElse("is not a finite number" + otherwise);
  }
}
