package org.modac.driver;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.hadoop.conf.Configuration;
import org.junit.rules.TemporaryFolder;
import org.modac.driver.internal.console.HadoopLog;

/** One command, run in this JVM, with what it printed and what it wrote. */
public final class Run {
  public final int status;
  public final String out;
  public final String err;

  /** The output folder, alone in a parent folder of its own. */
  public final Path output;

  private Run(Path output, List<String> words) {
    List<String> args = new ArrayList<>(words);
    if (output != null) {
      args.addAll(List.of("--output", output.toString()));
    }
    StringWriter results = new StringWriter();
    StringWriter messages = new StringWriter();
    HadoopLog.silence();
    this.output = output;
    status =
        Modac.run(
            new Configuration(),
            args.toArray(new String[0]),
            new PrintWriter(results, true),
            new PrintWriter(messages, true));
    out = results.toString();
    // Whether a job shows its progress depends on the machine's load.
    err = messages.toString().replaceAll("(?m)^[A-Z][\\w ]*: (\\d+%.*|reducing)\\R", "");
  }

  /** Runs a command with a new {@code --output} folder. */
  public static Run of(TemporaryFolder folder, String... args) throws IOException {
    return into(folder.newFolder().toPath().resolve("out"), args);
  }

  /** Runs a command that has no {@code --output}. */
  public static Run plain(String... args) {
    return new Run(null, List.of(args));
  }

  /** Runs a command with the given {@code --output} folder. */
  public static Run into(Path output, String... args) {
    return new Run(output, List.of(args));
  }

  /** Runs {@code fit} with a new {@code --output} folder. */
  public static Run fit(
      TemporaryFolder folder, Path input, String family, String formula, String... options)
      throws IOException {
    List<String> args =
        new ArrayList<>(
            List.of("fit", "--input", input.toString(), "--family", family, "--formula", formula));
    args.addAll(List.of(options));
    return of(folder, args.toArray(new String[0]));
  }

  /** Splits a command line as a shell would, if it has only single quotes. */
  public static String[] words(String line) {
    return Pattern.compile("'([^']*)'|\\S+")
        .matcher(line)
        .results()
        .map(word -> word.group(1) == null ? word.group() : word.group(1))
        .toArray(String[]::new);
  }

  /** Writes lines to a new file named {@code rows.csv}. */
  public static Path write(TemporaryFolder folder, List<String> lines) throws IOException {
    return Files.write(folder.newFolder().toPath().resolve("rows.csv"), lines);
  }

  /** Reads a CSV file that has a header. */
  public static List<CSVRecord> read(Path file) throws IOException {
    try (CSVParser parser =
        CSVParser.parse(
            file, StandardCharsets.UTF_8, CSVFormat.DEFAULT.builder().setHeader().build())) {
      return parser.getRecords();
    }
  }

  /** Returns a field as a number; NaN if it is empty. */
  public static double number(CSVRecord row, String column) {
    return row.get(column).isEmpty() ? Double.NaN : Double.parseDouble(row.get(column));
  }

  /** Returns the rows of a CSV file in the output folder of a command that must have succeeded. */
  public List<CSVRecord> table(String name) throws IOException {
    assertEquals(err, 0, status);
    return read(output.resolve(name));
  }

  public List<CSVRecord> coefficients() throws IOException {
    return table("coefficients.csv");
  }

  /** Returns one row of the coefficient table. */
  public CSVRecord coefficient(String term) throws IOException {
    return coefficients().stream()
        .filter(row -> row.get("term").equals(term))
        .findFirst()
        .orElseThrow(() -> new AssertionError("No term " + term + " in\n" + out));
  }

  /** Returns {@code model.json} of a command that must have succeeded. */
  public JsonNode model() throws IOException {
    assertEquals(err, 0, status);
    return new ObjectMapper().readTree(output.resolve("model.json").toFile());
  }

  /** Asserts terms, estimates to a share of a standard error, and standard errors to a share. */
  public void assertCoefficients(List<CSVRecord> expected, double estimateShare, double errorShare)
      throws IOException {
    for (CSVRecord want : expected) {
      String term = want.get("term");
      CSVRecord got = coefficient(term);
      double error = number(want, "std_error");
      assertEquals(term, number(want, "estimate"), number(got, "estimate"), estimateShare * error);
      assertEquals(term, error, number(got, "std_error"), errorShare * error);
    }
  }

  /** Asserts a failure with one line that holds all the words, and with nothing left behind. */
  public void assertRefused(int expectedStatus, String... words) {
    assertEquals(err, expectedStatus, status);
    assertEquals(err, 1, err.lines().count());
    assertFalse(err, err.contains("Exception"));
    for (String word : words) {
      assertTrue(err, err.contains(word));
    }
    assertEquals("", out);
    assertArrayEquals(new String[0], output.getParent().toFile().list());
  }
}
