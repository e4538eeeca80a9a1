package org.modac.table.internal.text;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.modac.table.internal.rows.Amount;
import org.modac.table.internal.rows.ColumnTypes;

/**
 * The rows of sums or means that a spreadsheet has below its data. A label alone proves nothing,
 * since Total is also a kind of knee replacement, so the rows above are added up.
 */
final class Totals {
  /** What a file's last rows are. */
  enum Verdict {
    DATA,
    /** They look like totals, but the numbers do not prove it. */
    DOUBTFUL,
    TOTALS
  }

  private static final Pattern LABEL =
      Pattern.compile(
          "(?iu)(?:(?:grand|overall|column) )?(?:(?:sub)?total(?:s|e|es|t)?|totaal|sum(?:s|me|ma|a)?"
              + "|somme|gesamt(?:summe|ergebnis)?|mean|average|avg|mittelwert|moyenne)"
              + "(?: g[e\u00e9]n[e\u00e9]ral| \\(.*\\))? ?:?");

  /** No spreadsheet is larger, and adding up more would hold up the job. */
  private static final long REACH = 1L << 28;

  /** With fewer terms, a number can equal the sum above it by chance. */
  private static final int LEAST_TERMS = 5;

  /** The share of a sum that the rounding of its displayed terms may explain. */
  private static final double ROUNDING_SHARE = 1e-3;

  private final Dialect dialect;
  private final int width;

  /** The last row, and the labelled rows directly above it if it has a label. */
  private final List<List<String>> footer = new ArrayList<>();

  private long offset;

  /** Finds the footer in the last bytes of a text of the given length. */
  Totals(Dialect dialect, byte[] tail, long length) throws IOException {
    this.dialect = dialect;
    width = dialect.columns().size();
    long base = length - tail.length;
    int end = tail.length;
    for (int start = end - 1; start >= 0 && base + start >= dialect.dataOffset; start--) {
      if (start == 0 ? base == 0 : RecordScanner.isLineEnd(tail[start - 1])) {
        RecordScanner line = scanner(new ByteArrayInputStream(tail, start, end - start), 0);
        end = start;
        if (!take(line, base + start)) {
          break;
        }
      }
    }
  }

  /** Returns how many last bytes suffice to hold a footer. */
  static int tailBytes(Dialect dialect) {
    return (1 << 12) + 64 * dialect.columns().size();
  }

  /** Returns whether the line above may belong to the footer too. */
  private boolean take(RecordScanner line, long start) throws IOException {
    RecordScanner.Result result = line.next(Long.MAX_VALUE, new double[0]);
    if (result != RecordScanner.Result.RECORD || line.fieldCount() != width) {
      return result == RecordScanner.Result.END;
    }
    List<String> row = line.texts(dialect.storage);
    boolean labelled = labelColumn(row) >= 0;
    if (labelled || footer.isEmpty()) {
      footer.add(0, row);
      offset = start;
    }
    return labelled;
  }

  private RecordScanner scanner(InputStream in, long start) {
    return new RecordScanner(in, start, dialect.delimiter, dialect.quoting, '.', new int[0]);
  }

  private static int labelColumn(List<String> row) {
    return IntStream.range(0, row.size())
        .filter(column -> LABEL.matcher(row.get(column)).matches())
        .findFirst()
        .orElse(-1);
  }

  /** Returns where the footer begins. */
  long offset() {
    return offset;
  }

  int rows() {
    return footer.size();
  }

  /**
   * Adds up the file for as long as the footer may be its totals, which is seldom past its head.
   *
   * @param head the first bytes of the text, as many as are at hand
   */
  Verdict judge(Configuration configuration, Path path, byte[] head) throws IOException {
    if (footer.isEmpty()) {
      return Verdict.DATA;
    }
    Optional<Verdict> early = addUp(new ByteArrayInputStream(head));
    if (early.isPresent()) {
      return early.get();
    }
    try (InputStream in = dialect.storage.open(configuration, path)) {
      return addUp(in).orElse(labelColumn(footer.get(0)) < 0 ? Verdict.DATA : Verdict.DOUBTFUL);
    }
  }

  /** Returns nothing if the rows give out before the footer. */
  private Optional<Verdict> addUp(InputStream in) throws IOException {
    List<String> claims = footer.get(0);
    int label = labelColumn(claims);
    Sum[] sums =
        IntStream.range(0, width)
            .mapToObj(j -> number(claims.get(j)).map(value -> new Sum(j, value)))
            .flatMap(Optional::stream)
            .toArray(Sum[]::new);
    in.readNBytes((int) dialect.dataOffset);
    RecordScanner rows = scanner(in, dialect.dataOffset);
    while (rows.offset() < REACH
        && rows.next(offset, new double[0]) == RecordScanner.Result.RECORD) {
      if (rows.fieldCount() != width) {
        continue;
      }
      if (label >= 0 && rows.text(label, dialect.storage).equals(claims.get(label))) {
        // The label is a level, unless it marks subtotals.
        boolean subtotal =
            Stream.of(sums).anyMatch(sum -> value(rows, sum).filter(sum::isSubtotal).isPresent());
        return Optional.of(subtotal ? Verdict.DOUBTFUL : Verdict.DATA);
      }
      boolean possible = label >= 0;
      for (Sum sum : sums) {
        value(rows, sum).ifPresent(sum::add);
        possible |= sum.mayGrowToClaim();
      }
      if (!possible) {
        return Optional.of(Verdict.DATA);
      }
    }
    if (rows.offset() < offset) {
      return Optional.empty();
    }
    // A last line that lies inside a quoted field is no row.
    return Optional.of(rows.offset() == offset ? verdict(sums, label >= 0) : Verdict.DATA);
  }

  private Optional<Double> value(RecordScanner row, Sum sum) {
    return number(row.text(sum.column, dialect.storage)).map(Double::valueOf);
  }

  private static Verdict verdict(Sum[] sums, boolean labelled) {
    long agreeing = Stream.of(sums).filter(sum -> sum.isSum() || sum.isMean()).count();
    boolean most = agreeing > 0 && 2 * agreeing >= sums.length;
    long proofs = Stream.of(sums).filter(Sum::isProof).count();
    if (labelled) {
      return most || proofs > 0 ? Verdict.TOTALS : Verdict.DOUBTFUL;
    }
    if (!most || proofs == 0) {
      return Verdict.DATA;
    }
    return proofs > 1 ? Verdict.TOTALS : Verdict.DOUBTFUL;
  }

  private Optional<String> number(String field) {
    if (dialect.style.mark == '.' && !field.isEmpty() && ColumnTypes.isPlain(field)) {
      return Optional.of(field);
    }
    return dialect
        .style
        .plain(Amount.digitsOf(field))
        .filter(plain -> plain.matches("[^eE]*+(?:[eE][+-]?\\d{1,3})?"));
  }

  /** One column's sum, beside the value that the footer claims for it. */
  private static final class Sum {
    final int column;
    private final double claim;

    /** The value of the claim's last digit. */
    private final double unit;

    private double total;
    private double absolute;
    private long count;
    private long nonZero;

    Sum(int column, String claimed) {
      this.column = column;
      claim = Double.parseDouble(claimed);
      unit = new BigDecimal(claimed).ulp().doubleValue();
    }

    void add(double value) {
      total += value;
      absolute += Math.abs(value);
      count++;
      nonZero += value == 0 ? 0 : 1;
    }

    /** Each displayed term is off by up to half a unit, so n of them by about a unit times √n. */
    private double tolerance() {
      double rounding = Math.max(unit * Math.sqrt((double) count), count * Math.ulp(absolute));
      return Math.max(unit / 2, Math.min(rounding, ROUNDING_SHARE * absolute));
    }

    boolean isSum() {
      return nonZero > 1 && Math.abs(total - claim) <= tolerance();
    }

    /** A whole number is too often near the mean by chance. */
    boolean isMean() {
      return nonZero > 1
          && unit < 1
          && Math.abs(total / count - claim) <= Math.max(unit, Math.ulp(absolute));
    }

    /** A sum of several positive terms is far larger than each, so no row of data equals it. */
    boolean isProof() {
      return nonZero >= LEAST_TERMS && total == absolute && isSum();
    }

    boolean isSubtotal(double value) {
      return nonZero >= LEAST_TERMS
          && total == absolute
          && Math.abs(total - value) <= ROUNDING_SHARE * total;
    }

    boolean mayGrowToClaim() {
      return claim > 0 && total == absolute && total <= claim * (1 + ROUNDING_SHARE) + unit / 2;
    }
  }
}
