package org.modac.table.internal.text;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.modac.solver.ModacException;
import org.modac.table.internal.rows.ColumnTypes;
import org.modac.table.internal.rows.Finding;
import org.modac.table.internal.rows.Layout;
import org.modac.table.internal.rows.Piece;
import org.modac.table.internal.rows.ReadOptions;

/** Finds the dialect of files of delimited text from their first bytes. */
public final class TextFormat {
  private static final int HEAD_BYTES = 1 << 15;
  private static final int LEAST_LINES = 12;
  private static final Pattern PREAMBLE =
      Pattern.compile("(?:\u00ef\u00bb\u00bf)?(?:\"?sep=([,;|\t:])\"?[\r\n])?");

  private final TextOptions options;
  private final Map<List<String>, String[]> sharedLists = new HashMap<>();
  private final Footers footers = new Footers();

  /** Creates a detector, or throws {@link UsageException} if an option makes no sense. */
  public TextFormat(ReadOptions options) {
    this.options = new TextOptions(options);
  }

  /** Returns the texts that mean no value. */
  public List<String> missing() {
    return options.missing;
  }

  /** Returns a file's layout, or nothing if it holds only empty lines. */
  public Optional<Layout> inspect(Configuration configuration, Path path) throws IOException {
    Storage storage = Storage.detect(configuration, path, options.encoding);
    byte[] bytes;
    boolean whole;
    try (InputStream in = storage.open(configuration, path)) {
      bytes = readHead(in);
      whole = in.read() < 0;
    }
    bytes = whole ? bytes : withoutCutLine(bytes);
    String raw = new String(bytes, StandardCharsets.ISO_8859_1);
    if (raw.indexOf('\0') >= 0) {
      throw new ModacException(
          Piece.name(path)
              + " holds NUL bytes, so it is not text in a known encoding; save it as CSV, remove"
              + " them, or give --encoding.");
    }
    Matcher preamble = PREAMBLE.matcher(raw);
    int offset = preamble.lookingAt() ? preamble.end() : 0;
    if (whole && raw.substring(offset).isBlank()) {
      return Optional.empty();
    }
    String candidates =
        options
            .delimiter
            .map(String::valueOf)
            .orElse(Objects.toString(preamble.group(1), TextOptions.DELIMITERS));
    Head head =
        bestHead(bytes, offset, whole ? bytes.length : bytes.length - 1, candidates, storage);
    if (head.records().isEmpty()) {
      throw new ModacException(
          Piece.name(path)
              + " has no complete first line within the limits of 16 MB and a million fields; look"
              + " for a quote that is never closed.");
    }
    Dialect dialect =
        dialect(Piece.name(path), head, offset, storage, new ArrayList<>(storage.remarks(bytes)));
    return Optional.of(
        footers.settle(configuration, path, notingQuotes(dialect, head), bytes, whole));
  }

  private static Dialect notingQuotes(Dialect dialect, Head head) {
    if (dialect.isQuotingGiven || head.quoting == Quoting.DOUBLE) {
      return dialect;
    }
    return head.quoting == Quoting.NONE
        ? dialect.noting(Finding.PLAIN_QUOTES, QuotingChoice.openings(head).size())
        : dialect.noting(
            Finding.ESCAPED_QUOTES,
            head.records().stream()
                .flatMap(List::stream)
                .flatMapToInt(String::chars)
                .filter(character -> character == '"')
                .count());
  }

  /** Keeps one byte of a last line that is cut short, so that a huge one takes no more memory. */
  private static byte[] withoutCutLine(byte[] bytes) {
    int end = bytes.length;
    while (end > 0 && !RecordScanner.isLineEnd(bytes[end - 1])) {
      end--;
    }
    return Arrays.copyOf(bytes, Math.min(bytes.length, end + 1));
  }

  /** Reads enough for several lines, however wide. */
  private static byte[] readHead(InputStream in) throws IOException {
    ByteArrayOutputStream head = new ByteArrayOutputStream();
    int lineEnds = 0;
    while (lineEnds < LEAST_LINES && head.size() < RecordScanner.MAX_RECORD_BYTES) {
      byte[] chunk = in.readNBytes(HEAD_BYTES);
      head.writeBytes(chunk);
      if (chunk.length < HEAD_BYTES) {
        break;
      }
      for (byte next : chunk) {
        lineEnds += RecordScanner.isLineEnd(next) ? 1 : 0;
      }
    }
    return head.toByteArray();
  }

  /** Chooses the delimiter that cuts most records into the same number of fields. */
  private Head bestHead(byte[] bytes, int offset, long limit, String candidates, Storage storage)
      throws IOException {
    String raw = new String(bytes, StandardCharsets.ISO_8859_1);
    Head best = null;
    int bestCount = 0;
    for (int index = 0; index < candidates.length(); index++) {
      char delimiter = candidates.charAt(index);
      // Spaces occur in text and as padding, so they count only where nothing else fits.
      if (raw.indexOf(delimiter) < 0 || (delimiter == ' ' && best != null)) {
        continue;
      }
      Head head =
          cut(
              raw,
              delimiter,
              quoting -> new Head(bytes, offset, limit, delimiter, quoting, storage));
      int width = options.columns.isEmpty() ? head.width() : options.columns.size();
      int count = head.count(width);
      // A delimiter that fits only if quotes mean nothing may lie inside quoted fields.
      boolean better =
          count > bestCount
              || (best != null
                  && count == bestCount
                  && head.hasQuotedField()
                  && best.quoting == Quoting.NONE);
      if (width > 1 && better && 2 * count >= head.records().size()) {
        best = head;
        bestCount = count;
      }
    }
    char only = candidates.length() == 1 ? candidates.charAt(0) : ',';
    return best != null
        ? best
        : cut(raw, only, quoting -> new Head(bytes, offset, limit, only, quoting, storage));
  }

  private Head cut(String raw, char delimiter, QuotingChoice.Cutter cutter) throws IOException {
    return options.quoting.isPresent()
        ? cutter.cut(options.quoting.get())
        : QuotingChoice.choose(raw, delimiter, options.earlierQuoting, cutter);
  }

  private Dialect dialect(
      String file, Head head, int offset, Storage storage, List<String> remarks) {
    int header = options.columns.isEmpty() ? head.headerIndex() : 0;
    List<String> names = new ArrayList<>(head.records().get(header));
    if (head.delimiter != ',' && options.delimiter.isEmpty()) {
      remarks.add(TextOptions.name(head.delimiter) + " as delimiter");
    }
    if (header > 0) {
      remarks.add("title rows above the header");
    }
    if (!options.columns.isEmpty()) {
      header = String.join(",", names).equalsIgnoreCase(String.join(",", options.columns)) ? 0 : -1;
      names = options.columns;
    } else if (names.stream().allMatch(ColumnTypes::looksNumeric)) {
      throw new ModacException(
          file + " begins with numbers where a header should be; name its columns with --columns.");
    } else if (head.hasRowNames(header)) {
      names.add(0, "");
      remarks.add("row names");
    }
    List<List<String>> body = head.records().subList(header + 1, head.records().size());
    NumberStyle style = options.style.orElseGet(() -> NumberStyle.detect(body, head.delimiter));
    if (options.style.isEmpty() && !style.remark.isEmpty()) {
      remarks.add(style.remark);
    }
    return new Dialect(
        storage,
        head,
        options.quoting.or(() -> options.earlierQuoting).equals(Optional.of(head.quoting)),
        style,
        header < 0 ? offset : head.end(header),
        share(names),
        share(options.missing),
        share(remarks));
  }

  private String[] share(List<String> list) {
    return sharedLists.computeIfAbsent(list, key -> key.toArray(new String[0]));
  }
}
