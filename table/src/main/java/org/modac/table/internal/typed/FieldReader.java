package org.modac.table.internal.typed;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.UUID;
import org.modac.table.internal.rows.Catalog;
import org.modac.table.internal.rows.Field;
import org.modac.table.internal.rows.Markers;
import org.modac.table.internal.rows.Rows;
import org.modac.table.internal.rows.Selection;

/** Gives a cell's value as the number or the label that a CSV copy of it would give. */
final class FieldReader {
  private static final long SECONDS_PER_DAY = 86_400;
  private static final int NANO_DIGITS = 9;
  private static final long NANOS_PER_SECOND = 1_000_000_000;
  private static final long JULIAN_DAY_OF_1970 = 2_440_588;

  private final Field field;
  private final Column column;
  private final Cell cell;
  private final Markers markers;

  FieldReader(Field field, Column column, Cell cell, Markers markers) {
    this.field = field;
    this.column = column;
    this.cell = cell;
    this.markers = markers;
  }

  /** Returns NaN for a missing value, and an infinity for one that is no finite number. */
  double number() {
    if (cell.missing) {
      return Double.NaN;
    }
    switch (column.kind) {
      case DOUBLE:
        return markers.number(cell.real());
      case FLOAT:
        return markers.number(Decimals.widen((float) cell.real()));
      case DECIMAL:
        return markers.number(
            cell.bytes == null
                ? Decimals.scaled(cell.bits, column.scale)
                : Decimals.scaled(cell.bytes, column.scale));
      case BOOLEAN:
        return (double) cell.bits;
      case UNSIGNED:
        return markers.number(cell.bits >= 0 ? (double) cell.bits : Double.parseDouble(text()));
      case DATE:
        return (double)
            (field.type() == Catalog.Type.DATE ? cell.bits : cell.bits * SECONDS_PER_DAY);
      case TIMESTAMP:
        double seconds = seconds() + nanos() / (double) NANOS_PER_SECOND;
        return field.type() == Catalog.Type.DATE ? seconds / SECONDS_PER_DAY : seconds;
      default:
        return markers.number(text(), field);
    }
  }

  /** Returns the label's code. */
  int code(Selection selection, int index) {
    return cell.missing ? Rows.MISSING : markers.code(selection, index, text());
  }

  boolean isMissing() {
    return cell.missing;
  }

  String text() {
    switch (column.kind) {
      case BOOLEAN:
        return cell.bits == 0 ? "FALSE" : "TRUE";
      case DOUBLE:
        return Decimals.text(cell.real());
      case FLOAT:
        return Decimals.text(Decimals.widen((float) cell.real()));
      case DECIMAL:
        BigInteger digits =
            cell.bytes == null ? BigInteger.valueOf(cell.bits) : new BigInteger(cell.copyOfBytes());
        return new BigDecimal(digits, column.scale).stripTrailingZeros().toPlainString();
      case UNSIGNED:
        return Long.toUnsignedString(cell.bits);
      case DATE:
        return LocalDate.ofEpochDay(cell.bits).toString();
      case TIMESTAMP:
        return DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(
            LocalDateTime.ofEpochSecond(seconds(), (int) nanos(), ZoneOffset.UTC));
      case UUID:
        ByteBuffer halves = cell.bytes.slice();
        return new UUID(halves.getLong(0), halves.getLong(Long.BYTES)).toString();
      default:
        return string();
    }
  }

  /** Bytes that are no text are shown in hexadecimal, so that distinct keys stay distinct. */
  private String string() {
    try {
      return StandardCharsets.UTF_8.newDecoder().decode(cell.bytes.duplicate()).toString();
    } catch (CharacterCodingException e) {
      return String.format(
          "0x%0" + 2 * cell.bytes.remaining() + "x", new BigInteger(1, cell.copyOfBytes()));
    }
  }

  private long seconds() {
    if (cell.bytes == null) {
      return Math.floorDiv(cell.bits, (long) Decimals.power(column.scale));
    }
    int day = Integer.reverseBytes(cell.bytes.getInt(cell.bytes.position() + Long.BYTES));
    return (day - JULIAN_DAY_OF_1970) * SECONDS_PER_DAY
        + Math.floorDiv(nanosOfDay(), NANOS_PER_SECOND);
  }

  private long nanos() {
    return cell.bytes == null
        ? Math.floorMod(cell.bits, (long) Decimals.power(column.scale))
            * (long) Decimals.power(NANO_DIGITS - column.scale)
        : Math.floorMod(nanosOfDay(), NANOS_PER_SECOND);
  }

  /** INT96 is the nanosecond of the day and then the Julian day, both little-endian. */
  private long nanosOfDay() {
    return Long.reverseBytes(cell.bytes.getLong(cell.bytes.position()));
  }
}
