package org.modac.table.internal.input;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.modac.solver.ModacException;
import org.modac.table.internal.rows.AmbiguousSplitException;
import org.modac.table.internal.rows.ReadOptions;

/** Quotes as RFC 4180, Spark and Hive write them. */
public class QuotingTest {
  private static final ReadOptions DEFAULTS = ReadOptions.withDefaults();
  private static final List<String> UNQUOTED =
      List.of("\"", "\"best guess", "5 ft 11\"", "\"Bob\" Smith", "a \"b\" c", "C:\\", "\\\"");
  private static final List<String> QUOTED =
      List.of("two\nlines", "say \"hi\", twice", "a;b|c\td,e", "\"Bob\"", "x\\\"\ny");

  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  private Table open(String text, ReadOptions options) throws IOException {
    return Reading.open(options, Reading.write(folder.newFile(), text));
  }

  /** Reads as a job does: once more with whole files if the splits did not meet. */
  private static Reading read(Table table, long splitBytes) throws IOException {
    try {
      Reading reading = new Reading(table, splitBytes, List.of("x"), List.of("g"));
      if (reading.boundaryChecksum == 0) {
        return reading;
      }
    } catch (AmbiguousSplitException e) {
      assertTrue(e.getMessage(), e.getMessage().contains("line"));
    }
    return new Reading(table.unsplit(), splitBytes, List.of("x"), List.of("g"));
  }

  /** Returns the rows, or nothing after an error that names the option. */
  private static Optional<List<String>> rowsOrError(Table table, long splitBytes)
      throws IOException {
    String error;
    try {
      Reading reading = read(table, splitBytes);
      if (reading.errors.isEmpty()) {
        return Optional.of(reading.rows);
      }
      error = reading.errors.get(0);
    } catch (ModacException e) {
      error = e.getMessage();
    }
    assertTrue(error, error.contains("--quoting"));
    return Optional.empty();
  }

  private static String quote(String text, String quoting, char delimiter) {
    if (quoting.equals("none")
        || text.chars().noneMatch(next -> next == '"' || next == '\n' || next == delimiter)) {
      return text;
    }
    return '"'
        + (quoting.equals("double")
            ? text.replace("\"", "\"\"")
            : text.replace("\\", "\\\\").replace("\"", "\\\""))
        + '"';
  }

  @Test
  public void randomTablesGiveTheirRowsOrNameTheOptionWhereverTheyAreCut() throws IOException {
    Random random = new Random(1);
    int trials = 240;
    int early = 0;
    int detected = 0;
    for (int trial = 0; trial < trials; trial++) {
      String quoting = List.of("double", "backslash", "none").get(trial % 3);
      char delimiter = ",;\t|\u0001".charAt(random.nextInt(5));
      List<String> notes = new ArrayList<>(UNQUOTED);
      notes.addAll(quoting.equals("none") ? List.of() : QUOTED);
      int plainRows = random.nextInt(4) == 0 ? 250 : 0;
      int notePosition = random.nextInt(3);
      List<String> expected = new ArrayList<>();
      StringBuilder text = new StringBuilder();
      for (int row = -1; row < plainRows + 20; row++) {
        double x = random.nextInt(400) / 4.0 - 50;
        String g = "g" + random.nextInt(3);
        List<String> fields = new ArrayList<>(row < 0 ? List.of("x", "g") : List.of("" + x, g));
        boolean awkward = row >= plainRows && random.nextInt(6) == 0;
        String note = awkward ? notes.get(random.nextInt(notes.size())) : "note";
        fields.add(notePosition, quote(note, quoting, delimiter));
        text.append(String.join("" + delimiter, fields)).append(trial % 2 == 0 ? "\n" : "\r\n");
        expected.addAll(row < 0 ? List.of() : List.of(x + "|" + g));
      }
      File file = Reading.write(folder.newFile(), text.toString());
      Table table = Reading.open(DEFAULTS, file);
      long size = text.length() / (2 + random.nextInt(5));
      Optional<List<String>> rows = rowsOrError(table, 1 << 20);
      assertEquals(text.toString(), expected, rows.orElse(expected));
      assertEquals(text.toString(), rows, rowsOrError(table, size));
      assertEquals(
          text.toString(),
          Optional.of(expected),
          rowsOrError(Reading.open(DEFAULTS.withQuoting(quoting), file), size));
      if (plainRows == 0 && (!quoting.equals("none") || ",;".indexOf(delimiter) < 0)) {
        early++;
        detected += rows.isPresent() ? 1 : 0;
      }
    }
    assertTrue(detected + " of " + early, detected > 0.95 * early);
  }

  @Test
  public void escapesAreTakenOutOfLabels() throws IOException {
    Table table = open("x,g\n1,\"12\\\"\"\n2,\"a\\\\b,\"\n3,a\\b\n", DEFAULTS);
    assertEquals(List.of("1.0|12\"", "2.0|a\\b,", "3.0|a\\b"), read(table, 9).rows);
    assertTrue(table.notes().get(0), table.notes().get(0).contains("first rows: 1."));
    assertEquals(List.of("1.0|C:\\"), read(open("x,g\n1,\"C:\\\"\n", DEFAULTS), 99).rows);
  }

  @Test
  public void dittoMarksSwallowNoRow() throws IOException {
    String dittos = "2,b,\"\n3,c,n\n4,d,\"\n";
    Table table = open("x,g,h\n1,a,n\n" + dittos, DEFAULTS);
    assertEquals(List.of("1.0|a", "2.0|b", "3.0|c", "4.0|d"), read(table, 9).rows);
    assertTrue(table.notes().get(0), table.notes().get(0).contains("first rows: 2."));
    Table late = open("x,g,h\n" + "1,a,n\n".repeat(300) + dittos, DEFAULTS);
    String message = assertThrows(ModacException.class, () -> read(late, 500)).getMessage();
    assertTrue(message, message.contains("line 302: quotes join 3 lines"));
  }

  @Test
  public void presumedPlainQuotesMakeNoLevel() throws IOException {
    Reading dittos = read(open("x\tg\n1\ta\n2\t\"\n", DEFAULTS), 99);
    assertTrue(dittos.errors.toString(), dittos.errors.get(0).contains("a ditto mark"));
    Table late = open("x\u0001g\n" + "1\u0001a\n".repeat(300) + "2\u0001\"a\"\n", DEFAULTS);
    assertEquals(Optional.empty(), rowsOrError(late, 500));
  }

  @Test
  public void aWriterThatQuotesItsLabelsIsBelieved() throws IOException {
    assertEquals(List.of("1.0|a"), read(open("x,g,h\n1,\"a\",\"n\n2,b,n\"\n", DEFAULTS), 99).rows);
  }

  @Test
  public void proseWithLineBreaksAndCommasIsOneField() throws IOException {
    assertEquals(
        List.of("1.0|Dear Sir\nwell, then"),
        read(open("x,g\n1,\"Dear Sir\nwell, then\"\n", DEFAULTS), 99).rows);
  }
}
