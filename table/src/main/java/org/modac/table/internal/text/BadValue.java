package org.modac.table.internal.text;

import java.util.Optional;
import org.modac.table.internal.rows.Amount;
import org.modac.table.internal.rows.Catalog;
import org.modac.table.internal.rows.ColumnTypes;
import org.modac.table.internal.rows.Field;
import org.modac.table.internal.rows.Quantity;
import org.modac.table.internal.rows.WrittenTime;

/** Says why a field cannot be read as its column's type, and what would mend it. */
final class BadValue {
  private static final int LONGEST_SHOWN = 60;

  private BadValue() {}

  static String describe(String value, String column, Field field) {
    String shown =
        value.length() > LONGEST_SHOWN ? value.substring(0, LONGEST_SHOWN) + "..." : value;
    return "column '"
        + column
        + "' holds '"
        + shown.replaceAll("\\p{Cc}", " ")
        + "', which "
        + reason(value, column, field);
  }

  private static String reason(String value, String column, Field field) {
    String asLabels = "write factor(" + column + ") if the column holds labels";
    String otherwise =
        "; correct it, list it in --missing, " + asLabels + ", or give --on-bad-row skip.";
    if (field.type() != Catalog.Type.NUMBER) {
      return "is not a valid date"
          + field.notation().order().map(order -> " with the " + order.first + " first").orElse("")
          + ", as the column's other values are"
          + otherwise;
    }
    String unit = field.notation().unit();
    Optional<String> digits = field.notation().digits(value);
    if (digits.isEmpty() && ColumnTypes.looksNumeric(Amount.digitsOf(value))) {
      return "is not in " + unit + ", the unit of this column" + otherwise;
    }
    if (digits.filter(ColumnTypes::looksNumeric).orElse("").matches("[^eE]*[.,][^eE]*")) {
      return "is not clear as a number; name the file's decimal mark with --decimal . or --decimal"
          + " ,";
    }
    if (WrittenTime.matches(value)) {
      return "is a date among numbers" + otherwise;
    }
    return Quantity.of(value)
        .map(kind -> kind.problem() + ", or " + asLabels + ".")
        .orElse("is not a finite number" + otherwise);
  }
}
