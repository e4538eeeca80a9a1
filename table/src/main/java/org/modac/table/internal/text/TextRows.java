package org.modac.table.internal.text;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.modac.solver.ModacException;
import org.modac.table.internal.rows.AmbiguousSplitException;
import org.modac.table.internal.rows.Amount;
import org.modac.table.internal.rows.BadNumberException;
import org.modac.table.internal.rows.BadRowException;
import org.modac.table.internal.rows.Catalog;
import org.modac.table.internal.rows.Field;
import org.modac.table.internal.rows.Finding;
import org.modac.table.internal.rows.LabelCache;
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
  private final Field[] numberFields;
  private final Catalog.Type[] labelTypes;
  private final int[] slots;
  private final LabelCache[] caches;
  private final List<String> missing;
  private final NumberReader numberReader;
  private final FSDataInputStream stored;
  private final InputStream text;

  /** Null if the end of the file was searched for totals before the job. */
  private final Tail tail;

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
    numberFields = selection.fields(Field.Use.NUMBER).toArray(new Field[0]);
    labelTypes = selection.types(Field.Use.LABEL);
    slots = slots();
    caches = Stream.generate(LabelCache::new).limit(labelColumns.length).toArray(LabelCache[]::new);
    missing = dialect.missing();
    numberReader = new NumberReader(dialect.style, missing, dialect.storage);
    stop = Math.min(dialect.dataEnd, piece.isLast() ? Long.MAX_VALUE : piece.end());
    certain = piece.start() <= dialect.dataOffset;
    stored = openFile();
    try {
      firstOffset =
          certain
              ? dialect.dataOffset
              : RecordStart.find(stored, piece.start(), dialect, GUESS_WINDOW).offset();
      InputStream decoded = dialect.storage.text(configuration, stored);
      tail = dialect.isEndKnown ? null : new Tail(decoded, Totals.tailBytes(dialect));
      text = tail == null ? decoded : tail;
      if (dialect.isSplittable()) {
        stored.seek(firstOffset);
      } else {
        text.readNBytes((int) firstOffset);
      }
    } catch (IOException e) {
      stored.close();
      throw e;
    }
    scanner =
        new RecordScanner(
            text, firstOffset, dialect.delimiter, dialect.quoting, dialect.style.mark, slots);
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
      if (uses[numberColumns[field]] == 1
          && numberFields[field].type() == Catalog.Type.NUMBER
          && !numberFields[field].notation().unit().equals(Amount.PERCENT)) {
        result[numberColumns[field]] = field;
      }
    }
    return result;
  }

  @Override
  public boolean next(double[] numbers, int[] labels) throws IOException {
    RecordScanner.Result result = scanner.next(stop, numbers);
    if (result == RecordScanner.Result.END) {
      refuseLateTotals();
      return false;
    }
    if (!dialect.isQuotingGiven && result == RecordScanner.Result.RECORD) {
      refuseSwallowedRows();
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
      throw new BadNumberException(unreadable(numberColumns[invalid], numberFields[invalid]));
    }
    return true;
  }

  private void refuseSwallowedRows() {
    int count = scanner.swallowedRows(width);
    if (count > 0) {
      throw new ModacException(
          locate(
              "quotes join "
                  + count
                  + " lines that each look like a row; give --quoting none if they are rows, or"
                  + " --quoting "
                  + dialect.quoting.name().toLowerCase(Locale.ROOT)
                  + " if they are one."));
    }
  }

  private void refuseLateTotals() throws IOException {
    if (tail != null
        && new Totals(dialect, tail.bytes(), tail.length())
                .judge(configuration, piece.path(), new byte[0])
            == Totals.Verdict.TOTALS) {
      throw new ModacException(
          piece.name()
              + " ends in a row of totals, which cannot be left out of so much compressed or UTF-16"
              + " text; delete the row, or save the file as plain UTF-8.");
    }
  }

  private double readNumber(int column, Field field) {
    try {
      return numberReader.read(scanner.bytes(), scanner.start(column), scanner.end(column), field);
    } catch (ModacException e) {
      throw new ModacException(locate(e.getMessage()), e);
    }
  }

  /** Returns the first field that holds no number, or -1. */
  private int readOtherNumbers(double[] numbers) {
    int invalid = -1;
    for (int field = 0; field < numberColumns.length; field++) {
      int column = numberColumns[field];
      if (slots[column] < 0 || Double.isNaN(numbers[field])) {
        numbers[field] = readNumber(column, numberFields[field]);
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
      checkPlainQuotes(label, column);
      boolean amongNumbers = labelTypes[field] == Catalog.Type.NUMBER;
      code =
          label.isEmpty()
                  || missing.contains(label)
                  || (amongNumbers && missing.stream().anyMatch(label::equalsIgnoreCase))
              ? MISSING
              : selection.code(field, amongNumbers ? numericLabel(label, column) : label);
      // Labels with escapes are not cached: "" is one character in a quoted field, else two.
      if (label.indexOf('"') < 0
          && (dialect.quoting != Quoting.BACKSLASH || label.indexOf('\\') < 0)) {
        caches[field].put(Arrays.copyOfRange(scanner.bytes(), from, to), code);
      }
    }
    return code;
  }

  /** A label must not become a level of its own by quotes that were only presumed to be text. */
  private void checkPlainQuotes(String label, int column) {
    if (dialect.quoting != Quoting.NONE || dialect.isQuotingGiven || selection.isSample) {
      return;
    }
    String subject = "column '" + dialect.columns().get(column) + "' holds ";
    if (label.equals("\"")) {
      throw reject(
          subject
              + "a ditto mark; write out the value, give --quoting none to keep the mark as a label,"
              + " or give --on-bad-row skip.");
    }
    if (QuotingChoice.isEnclosed(label) && dialect.count(Finding.PLAIN_QUOTES) == 0) {
      throw new ModacException(
          locate(
              subject
                  + "a label in quotes, which the first rows do not have; give --quoting none if"
                  + " they belong to it, or else --quoting double or --quoting backslash."));
    }
  }

  /** Only the file's style tells whether the level 1,000 is the level 1000 or the level 1. */
  private String numericLabel(String label, int column) {
    Optional<String> plain = dialect.style.plain(label);
    if (plain.isEmpty() && NumberStyle.isAmbiguous(label)) {
      throw unreadable(column, new Field(dialect.columns().get(column), Field.Use.NUMBER));
    }
    return plain.orElse(label);
  }

  private BadRowException unreadable(int column, Field field) {
    return reject(
        BadValue.describe(
            scanner.text(column, dialect.storage), dialect.columns().get(column), field));
  }

  private ModacException malformed(RecordScanner.Result result) {
    switch (result) {
      case TOO_LONG:
        return new ModacException(
            locate(
                "the row is longer than the limit of 16 MB; look for a quote that is never"
                    + " closed, or give --quoting none."));
      case OPEN_QUOTE:
        return new ModacException(
            locate(
                "a quote opens here and is not closed at the end of a field; close or remove it, or"
                    + " give "
                    + otherQuoting()
                    + "."));
      case STRAY_QUOTE:
        return reject(
            "text follows a closing quote; correct the row, give "
                + otherQuoting()
                + ", or give"
                + " --on-bad-row skip.");
      default:
        return reject(
            "the row has "
                + scanner.fieldCount()
                + (scanner.fieldCount() == 1 ? " field" : " fields")
                + " where the header has "
                + width
                + "; correct the row, check --delimiter and --quoting, or give --on-bad-row skip.");
    }
  }

  private String otherQuoting() {
    if (dialect.quoting == Quoting.BACKSLASH) {
      return "--quoting double if a backslash escapes nothing";
    }
    return scanner.holdsEscapedQuote()
        ? "--quoting backslash if \\\" stands for a quote"
        : "--quoting none if the file has no quoting";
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
              RecordStart.find(in, piece.start(), dialect, RecordScanner.MAX_RECORD_BYTES);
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
    return piece.boundaryChecksum(
        Math.min(firstOffset, dialect.dataEnd), Math.min(scanner.offset(), dialect.dataEnd));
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
