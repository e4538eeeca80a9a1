package org.modac.table.internal.text;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.modac.solver.ModacException;
import org.modac.table.internal.rows.AmbiguousSplitException;
import org.modac.table.internal.rows.BadNumberException;
import org.modac.table.internal.rows.BadRowException;
import org.modac.table.internal.rows.Catalog;
import org.modac.table.internal.rows.Field;
import org.modac.table.internal.rows.Piece;
import org.modac.table.internal.rows.Rows;
import org.modac.table.internal.rows.Selection;

/** The rows of one piece of delimited text. */
final class TextRows implements Rows {
  private static final int GUESS_WINDOW = 1 << 16;

  private final Configuration configuration;
  private final Piece piece;
  private final Dialect dialect;
  private final Selection selection;
  private final int width;
  private final int[] numberColumns;
  private final int[] labelColumns;
  private final int[] textColumns;
  private final Catalog.Type[] numberTypes;
  private final Catalog.Type[] labelTypes;
  private final int[] slots;
  private final LabelCache[] caches;
  private final List<String> missing;
  private final NumberReader numberReader;
  private final FSDataInputStream stored;
  private final InputStream text;
  private final RecordScanner scanner;
  private final long firstOffset;
  private final long stop;
  private boolean certain;
  private LineCounter lines;

  TextRows(Configuration configuration, Piece piece, Dialect dialect, Selection selection)
      throws IOException {
    this.configuration = configuration;
    this.piece = piece;
    this.dialect = dialect;
    this.selection = selection;
    width = dialect.columns().size();
    numberColumns = selection.positions(Field.Use.NUMBER, piece);
    labelColumns = selection.positions(Field.Use.LABEL, piece);
    textColumns = selection.positions(Field.Use.TEXT, piece);
    numberTypes = selection.types(Field.Use.NUMBER);
    labelTypes = selection.types(Field.Use.LABEL);
    slots = slots();
    caches = Stream.generate(LabelCache::new).limit(labelColumns.length).toArray(LabelCache[]::new);
    missing = dialect.missing();
    numberReader = new NumberReader(dialect.style, missing, dialect.storage);
    stop = piece.isLast() ? Long.MAX_VALUE : piece.end();
    certain = piece.start() <= dialect.dataOffset;
    stored = openFile();
    try {
      firstOffset =
          certain
              ? dialect.dataOffset
              : RecordStart.find(stored, piece.start(), dialect.delimiter, GUESS_WINDOW).offset();
      text = dialect.storage.text(configuration, stored);
      if (dialect.isSplittable()) {
        stored.seek(firstOffset);
      } else {
        text.readNBytes((int) firstOffset);
      }
    } catch (IOException e) {
      stored.close();
      throw e;
    }
    scanner = new RecordScanner(text, firstOffset, dialect.delimiter, dialect.style.mark, slots);
    if (selection.emptyRows == Selection.EmptyRows.KEEP) {
      scanner.keepEmptyRecords();
    }
  }

  private FSDataInputStream openFile() throws IOException {
    return piece.path().getFileSystem(configuration).open(piece.path());
  }

  /** The scanner parses a column itself only if exactly one number field asks for it. */
  private int[] slots() {
    int[] uses = new int[width];
    Stream.of(numberColumns, labelColumns, textColumns)
        .flatMapToInt(IntStream::of)
        .forEach(column -> uses[column]++);
    int[] result = new int[width];
    Arrays.fill(result, -1);
    for (int field = 0; field < numberColumns.length; field++) {
      if (uses[numberColumns[field]] == 1 && numberTypes[field] == Catalog.Type.NUMBER) {
        result[numberColumns[field]] = field;
      }
    }
    return result;
  }

  @Override
  public boolean next(double[] numbers, int[] labels) throws IOException {
    RecordScanner.Result result = scanner.next(stop, numbers);
    if (result == RecordScanner.Result.END) {
      return false;
    }
    if (result != RecordScanner.Result.RECORD || scanner.fieldCount() != width) {
      throw malformed(result);
    }
    int invalid = scanner.parsedCount() < numberColumns.length ? readOtherNumbers(numbers) : -1;
    numberReader.blankMarkers(numbers, numberColumns.length);
    for (int field = 0; field < labelColumns.length; field++) {
      labels[field] = code(field, labelColumns[field]);
    }
    if (invalid >= 0) {
      throw new BadNumberException(unreadable(numberColumns[invalid], numberTypes[invalid]));
    }
    return true;
  }

  /** Returns the first field that holds no number, or -1. */
  private int readOtherNumbers(double[] numbers) {
    int invalid = -1;
    for (int field = 0; field < numberColumns.length; field++) {
      int column = numberColumns[field];
      if (slots[column] < 0 || Double.isNaN(numbers[field])) {
        numbers[field] =
            numberReader.read(
                scanner.bytes(), scanner.start(column), scanner.end(column), numberTypes[field]);
        if (numbers[field] == NumberReader.INVALID && invalid < 0) {
          invalid = field;
        }
      }
    }
    return invalid;
  }

  private int code(int field, int column) {
    int from = scanner.start(column);
    int to = scanner.end(column);
    int code = caches[field].get(scanner.bytes(), from, to);
    if (code == LabelCache.ABSENT) {
      String label = scanner.text(column, dialect.storage);
      code =
          label.isEmpty() || missing.contains(label)
              ? MISSING
              : selection.code(
                  field,
                  labelTypes[field] == Catalog.Type.NUMBER ? numericLabel(label, column) : label);
      // Labels with quotes are not cached: "" is one character in a quoted field, else two.
      if (label.indexOf('"') < 0) {
        caches[field].put(Arrays.copyOfRange(scanner.bytes(), from, to), code);
      }
    }
    return code;
  }

  /** Only the file's style tells whether the level 1,000 is the level 1000 or the level 1. */
  private String numericLabel(String label, int column) {
    Optional<String> plain = dialect.style.plain(label);
    if (plain.isEmpty() && NumberStyle.isAmbiguous(label)) {
      throw unreadable(column, Catalog.Type.NUMBER);
    }
    return plain.orElse(label);
  }

  private BadRowException unreadable(int column, Catalog.Type type) {
    return reject(
        BadValue.describe(
            scanner.text(column, dialect.storage), dialect.columns().get(column), type));
  }

  private ModacException malformed(RecordScanner.Result result) {
    switch (result) {
      case TOO_LONG:
        return new ModacException(
            locate(
                "the row is longer than the limit of 16 MB; look for a quote that is never"
                    + " closed."));
      case OPEN_QUOTE:
        return new ModacException(
            locate(
                "a quote opens here and is not closed at the end of a field; close or remove it."));
      case STRAY_QUOTE:
        return reject(
            "text follows a closing quote; write a quote inside quotes as \"\", or give"
                + " --on-bad-row skip.");
      default:
        return reject(
            "the row has "
                + scanner.fieldCount()
                + (scanner.fieldCount() == 1 ? " field" : " fields")
                + " where the header has "
                + width
                + "; correct the row, check --delimiter, or give --on-bad-row skip.");
    }
  }

  /**
   * Throws {@link AmbiguousSplitException} instead if the piece may have begun inside a quoted
   * field.
   */
  @Override
  public BadRowException reject(String problem) {
    return new BadRowException(locate(problem));
  }

  private String locate(String problem) {
    try {
      String message = piece.name() + ", " + position() + ": " + problem;
      if (!certain) {
        try (FSDataInputStream in = openFile()) {
          RecordStart start =
              RecordStart.find(
                  in, piece.start(), dialect.delimiter, RecordScanner.MAX_RECORD_BYTES);
          certain = start.isCertain() && start.offset() == firstOffset;
        }
      }
      if (!certain) {
        throw new AmbiguousSplitException(message);
      }
      return message;
    } catch (IOException e) {
      throw new ModacException(piece.name() + ": " + problem, e);
    }
  }

  private String position() throws IOException {
    if (scanner.recordOffset() > LineCounter.REACH) {
      return "byte " + scanner.recordOffset();
    }
    if (lines == null) {
      lines = new LineCounter(dialect.storage.open(configuration, piece.path()));
    }
    return "line " + lines.lineAt(scanner.recordOffset());
  }

  @Override
  public String label(int field, int code) {
    return selection.label(field, code);
  }

  @Override
  public String text(int field) {
    return textColumns[field] < scanner.fieldCount()
        ? scanner.text(textColumns[field], dialect.storage)
        : "";
  }

  @Override
  public float progress() {
    try {
      long offset = dialect.isSplittable() ? scanner.offset() : stored.getPos();
      return Math.min(1, (offset - piece.start()) / (float) piece.length());
    } catch (IOException e) {
      // Only a closed stream has no position.
      return 1;
    }
  }

  @Override
  public long boundaryChecksum() {
    return piece.boundaryChecksum(firstOffset, scanner.offset());
  }

  @Override
  public void close() throws IOException {
    try (text) {
      if (lines != null) {
        lines.close();
      }
    }
  }
}
