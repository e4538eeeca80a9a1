package org.modac.driver.internal.output;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/**
 * A result table: UTF-8, LF, numbers at full precision, absent values empty. Text that a
 * spreadsheet would run as a formula gets an apostrophe in front, which {@link #read} takes off
 * again.
 */
public final class CsvTable implements Closeable {
  private static final CSVFormat FORMAT =
      CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get();

  /** Apostrophes in front count too, so that adding one can be undone. */
  private static final Pattern FORMULA_START = Pattern.compile("'*\\s*[=+\\-@]");

  /** Signed numbers, and grades such as "-" and "++". */
  private static final Pattern HARMLESS =
      Pattern.compile("[+-]+|[+-](Inf|[0-9]*[.,]?[0-9]+([eE][+-]?[0-9]+)?%?)");

  private static final int BUFFER_BYTES = 1 << 16;

  private final OutputStream out;
  private final byte[] buffer = new byte[BUFFER_BYTES];
  private final StringBuilder quoted = new StringBuilder();
  private final int width;
  private int filled;
  private int column;

  /** Starts a table. Closing it closes the stream. */
  public CsvTable(OutputStream out, String... header) throws IOException {
    this.out = out;
    width = header.length;
    row((Object[]) header);
  }

  public void row(Object... cells) throws IOException {
    if (cells.length != width) {
      throw new IllegalArgumentException(cells.length + " cells under " + width + " headings");
    }
    for (Object cell : cells) {
      if (cell instanceof Double) {
        addNumber((Double) cell);
      } else {
        addFormatted(format(cell));
      }
    }
  }

  /** Writes the next cell. A row ends by itself after its last. */
  public void addText(String text) throws IOException {
    addFormatted(format(text));
  }

  /** Writes the next cell, which is empty for NaN. */
  public void addNumber(double number) throws IOException {
    if (Double.isInfinite(number)) {
      addFormatted(format(number));
      return;
    }
    makeRoom(ShortestDigits.MOST_BYTES);
    if (!Double.isNaN(number)) {
      filled = ShortestDigits.write(number, buffer, filled);
    }
    endCell();
  }

  private void addFormatted(String text) throws IOException {
    quoted.setLength(0);
    // The library quotes some cells only at the start of a row, and puts a comma before the others.
    FORMAT.print(text, quoted, column == 0);
    byte[] bytes = quoted.substring(column == 0 ? 0 : 1).getBytes(StandardCharsets.UTF_8);
    makeRoom(bytes.length);
    if (bytes.length < buffer.length) {
      System.arraycopy(bytes, 0, buffer, filled, bytes.length);
      filled += bytes.length;
    } else {
      out.write(bytes);
    }
    endCell();
  }

  /** Makes room for a cell and the byte that ends it, as far as the buffer has it. */
  private void makeRoom(int bytes) throws IOException {
    if (bytes >= buffer.length - filled) {
      drain();
    }
  }

  private void endCell() {
    column = column + 1 == width ? 0 : column + 1;
    buffer[filled++] = (byte) (column == 0 ? '\n' : ',');
  }

  private void drain() throws IOException {
    int length = filled;
    filled = 0;
    if (length > 0) {
      out.write(buffer, 0, length);
    }
  }

  @Override
  public void close() throws IOException {
    try (out) {
      drain();
    }
  }

  /** Reads a table back, one map from heading to text per row, and closes the stream. */
  public static List<Map<String, String>> read(InputStream in) throws IOException {
    List<Map<String, String>> rows = new ArrayList<>();
    read(in, rows::add);
    return rows;
  }

  /** Hands each row of a table to a reader, and closes the stream. */
  public static void read(InputStream in, Consumer<Map<String, String>> reader) throws IOException {
    try (CSVParser parser =
        FORMAT
            .builder()
            .setHeader()
            .setIgnoreEmptyLines(false)
            .get()
            .parse(new InputStreamReader(in, StandardCharsets.UTF_8))) {
      for (CSVRecord record : parser) {
        Map<String, String> row = new LinkedHashMap<>();
        record.toMap().forEach((heading, text) -> row.put(restore(heading), restore(text)));
        reader.accept(row);
      }
    }
  }

  /** The number in a cell that was read back; NaN where it is empty. */
  public static double number(String cell) {
    return cell.isEmpty() ? Double.NaN : Double.parseDouble(cell.replace("Inf", "Infinity"));
  }

  private static String format(Object cell) {
    if (cell == null) {
      return null;
    }
    String text = cell.toString();
    if (cell instanceof Number) {
      return text.equals("NaN") ? null : text.replace("Infinity", "Inf");
    }
    return needsApostrophe(text) ? "'" + text : text;
  }

  private static String restore(String text) {
    return text.startsWith("'") && needsApostrophe(text.substring(1)) ? text.substring(1) : text;
  }

  private static boolean needsApostrophe(String text) {
    return (text.isEmpty() || !Character.isLetterOrDigit(text.charAt(0)))
        && FORMULA_START.matcher(text).lookingAt()
        && !HARMLESS.matcher(text.replaceFirst("^'+", "")).matches();
  }
}
