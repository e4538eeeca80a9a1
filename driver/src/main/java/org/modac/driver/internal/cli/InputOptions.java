package org.modac.driver.internal.cli;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.modac.driver.internal.pass.InputSpec;
import org.modac.driver.internal.pass.TablePasses;
import org.modac.driver.internal.stored.SavedFit;
import org.modac.formula.internal.encode.BadRows;
import org.modac.solver.internal.usage.UsageException;
import org.modac.table.internal.rows.ReadOptions;
import picocli.CommandLine.Option;

/** The options that say where rows are and how they are written. */
public final class InputOptions {
  /** The key, among a fit's options, that is present if it left out rows of totals. */
  static final String TOTALS = "totals";

  /** The options of the fit that the rows are read for; null if there is none. */
  private Map<String, List<String>> earlier;

  @Option(
      names = "--input",
      required = true,
      paramLabel = "PATH",
      description =
          "The rows: a file, folder or glob of text, Avro, Parquet or ORC, on any Hadoop file"
              + " system. Required, and repeatable.")
  private List<String> inputs;

  @Option(
      names = "--columns",
      paramLabel = "A,B,C",
      description = "Column names, for files with no header.")
  private String columns;

  @Option(
      names = "--delimiter",
      paramLabel = "CHAR",
      description = "The field separator; detected by default.")
  private String delimiter;

  @Option(
      names = "--decimal",
      paramLabel = "CHAR",
      description = "The decimal mark; detected by default.")
  private String decimal;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The character set; detected by default.")
  private String encoding;

  @Option(
      names = "--quoting",
      paramLabel = "double|backslash|none",
      description =
          "How a quote inside quotes is written, or that none are used; detected by default.")
  private String quoting;

  @Option(
      names = "--date-order",
      paramLabel = "dmy|mdy",
      description = "Whether 01/02/2024 has the day or the month first; detected by default.")
  private String dateOrder;

  @Option(
      names = "--missing",
      paramLabel = "A,B",
      description = "The values that mean missing, in place of NA, NaN, null, \\N, . and #N/A.")
  private String missing;

  @Option(
      names = "--on-bad-row",
      defaultValue = "fail",
      paramLabel = "fail|skip",
      description =
          "Stop at a row that is malformed or has an impossible value, or count it and go on."
              + " The default is fail, except in predict.")
  private BadRows badRows;

  @Option(
      names = "--split-size",
      paramLabel = "SIZE",
      description = "The most input that one map task reads, such as 256m.")
  private String splitSize;

  @Option(
      names = "--block-rows",
      paramLabel = "N",
      description = "The most rows fitted at once in a mapper; by default what its heap holds.")
  private int blockRows = Integer.MAX_VALUE;

  /**
   * Returns the checked options.
   *
   * @throws UsageException if one is out of range
   */
  public InputSpec toSpec() {
    UsageException.require(blockRows > 0, "--block-rows must be at least 1.");
    ReadOptions read =
        ReadOptions.withDefaults()
            .withColumns(columns)
            .withDelimiter(delimiter)
            .withDecimal(decimal)
            .withEncoding(encoding)
            .withQuoting(quoting)
            .withDateOrder(dateOrder)
            .withMissing(missing);
    if (earlier != null) {
      read =
          read.following(
              earlier.getOrDefault("quoting", List.of("")).get(0),
              earlier.getOrDefault(SavedFit.NOTATION, List.of()));
    }
    return new InputSpec(
        inputs,
        read,
        badRows,
        splitSize == null ? OptionalLong.empty() : OptionalLong.of(bytes(splitSize)),
        blockRows);
  }

  /** Takes an earlier fit's missing markers, or null, unless the user gave some. */
  void missingByDefault(String markers) {
    missing = missing == null ? markers : missing;
  }

  /** Has the rows read as those of the fit with these stored options were. */
  InputOptions following(Map<String, List<String>> stored) {
    earlier = stored;
    return this;
  }

  /** Adds to a fit's options what later commands need to read its rows alike. */
  static void storeNotations(TablePasses rows, Map<String, List<String>> options) {
    if (rows.leavesOutTotals()) {
      options.put(TOTALS, List.of("left out"));
    }
    options.remove(SavedFit.NOTATION);
    if (!rows.notations().isEmpty()) {
      options.put(SavedFit.NOTATION, rows.notations());
    }
  }

  private static long bytes(String size) {
    Matcher parts = Pattern.compile("(?i)([1-9]\\d{0,11})\\s*([kmg]?)i?b?").matcher(size.trim());
    UsageException.require(
        parts.matches(),
        "--split-size must be a size such as 64k, 256m or 1g, not '" + size + "'.");
    int power =
        parts.group(2).isEmpty() ? 0 : 1 + "kmg".indexOf(parts.group(2).toLowerCase(Locale.ROOT));
    return (long) Math.scalb(Double.parseDouble(parts.group(1)), 10 * power);
  }
}
