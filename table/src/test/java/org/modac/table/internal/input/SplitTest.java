package org.modac.table.internal.input;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNotEquals;
import static org.junit.Assert.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.modac.solver.ModacException;
import org.modac.table.internal.rows.AmbiguousSplitException;
import org.modac.table.internal.rows.ReadOptions;

public class SplitTest {
  private static final String[] PLAIN = {"a", "b c", "Malm\u00f6", "5"};
  private static final String[] AWKWARD = {
    "a", "x\n1,y", "\"", "p,", ",q", "\n\nz", "say \"hi\"", "\"\n\"", "k\n", ";\t|."
  };

  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  private enum Quoting {
    NEVER,
    ALWAYS,
    WHEN_NEEDED
  }

  private Table randomTable(Random random, String[] labels, Quoting quoting, List<String> expected)
      throws IOException {
    String delimiter = String.valueOf(",;\t|\u0001".charAt(random.nextInt(5)));
    char mark = delimiter.equals(",") || random.nextBoolean() ? '.' : ',';
    String lineEnd = new String[] {"\n", "\r\n", "\r"}[random.nextInt(3)];
    StringBuilder text =
        new StringBuilder(random.nextBoolean() ? "\ufeff" : "")
            .append(String.join(delimiter, "g", "x", "h"));
    for (int row = 0; row < 6; row++) {
      String first = labels[random.nextInt(labels.length)];
      String last = labels[random.nextInt(labels.length)];
      double number = (random.nextInt(200) - 100) / 4.0;
      text.append(lineEnd.repeat(random.nextInt(5) == 0 ? 2 : 1));
      text.append(
          String.join(
              delimiter,
              quote(first, quoting),
              Double.toString(number).replace('.', mark),
              quote(last, quoting)));
      expected.add(number + "|" + first + "|" + last);
    }
    text.append(random.nextBoolean() ? lineEnd : "");
    return Reading.open(
        ReadOptions.withDefaults(), Reading.write(folder.newFile(), text.toString()));
  }

  private static String quote(String label, Quoting quoting) {
    boolean quoted =
        quoting == Quoting.ALWAYS
            || (quoting == Quoting.WHEN_NEEDED && label.length() > 1)
            || label.contains("\"");
    return quoted ? '"' + label.replace("\"", "\"\"") + '"' : label;
  }

  private static Reading read(Table table, long splitBytes) throws IOException {
    return new Reading(table, splitBytes, List.of("x"), List.of("g", "h"));
  }

  @Test
  public void ordinaryTablesReadBackExactlyWhereverTheyAreCut() throws IOException {
    Random random = new Random(1);
    for (int trial = 0; trial < 9; trial++) {
      List<String> expected = new ArrayList<>();
      Table table = randomTable(random, PLAIN, Quoting.values()[trial % 3], expected);
      for (long size : new long[] {1, 7, 30, 1000}) {
        Reading reading = read(table, size);
        assertEquals(expected, reading.rows);
        assertEquals(0, reading.boundaryChecksum);
      }
    }
  }

  @Test
  public void quotedLineBreaksReadBackExactlyOrAreFlagged() throws IOException {
    Random random = new Random(2);
    int exact = 0;
    int flagged = 0;
    for (int trial = 0; trial < 24; trial++) {
      List<String> expected = new ArrayList<>();
      Table table = randomTable(random, AWKWARD, Quoting.values()[1 + trial % 2], expected);
      assertEquals(expected, read(table.unsplit(), 1).rows);
      for (long size : new long[] {1, 11, 29, 47}) {
        try {
          Reading reading = read(table, size);
          assertEquals(List.of(), reading.errors);
          if (reading.boundaryChecksum == 0) {
            assertEquals(expected, reading.rows);
            exact++;
          } else {
            flagged++;
          }
        } catch (AmbiguousSplitException e) {
          flagged++;
        }
      }
    }
    assertTrue(exact + " exact, " + flagged + " flagged", exact > flagged && flagged > 0);
  }

  @Test
  public void boundaryChecksumFlagsRowsFoundInsideALongQuotedField() throws IOException {
    String text = "g,x,h\na,1,\"" + "b,2,c\n".repeat(40_000) + "\"\nd,3,e\n";
    Table table = Reading.open(ReadOptions.withDefaults(), Reading.write(folder.newFile(), text));
    try {
      assertNotEquals(0, read(table, 20_000).boundaryChecksum);
    } catch (AmbiguousSplitException e) {
      assertTrue(e.getMessage(), e.getMessage().contains("line"));
    }
    assertEquals(2, read(table.unsplit(), 20_000).rows.size());
  }

  @Test
  public void badRowsOfOrdinaryFilesAreReportedAtOnce() throws IOException {
    for (String row : List.of("a,1,b\r\n", "\"a\",1,\"\"\n")) {
      String text = "g,x,h\n" + row.repeat(100) + "a,6.2x,b\n" + row.repeat(30_000);
      Reading reading =
          read(
              Reading.open(ReadOptions.withDefaults(), Reading.write(folder.newFile(), text)),
              100_000);
      assertEquals(30_100, reading.rows.size());
      assertTrue(
          reading.errors.toString(),
          reading.errors.get(0).contains("line 102: column 'x' holds '6.2x'"));
      text = "g,x,h\n" + row.repeat(15_000) + "a,1\n" + row.repeat(15_000);
      reading =
          read(
              Reading.open(ReadOptions.withDefaults(), Reading.write(folder.newFile(), text)),
              30_000);
      assertTrue(
          reading.errors.toString(),
          reading.errors.get(0).contains("line 15002: the row has 2 fields"));
      assertEquals(0, reading.boundaryChecksum);
    }
  }

  @Test
  public void smallFilesShareASplitAndLargeOnesAreCutEvenly() throws IOException {
    for (int part = 0; part < 10; part++) {
      Reading.write(new File(folder.getRoot(), "a" + part), "x,y\n1,2\n");
    }
    Reading.write(new File(folder.getRoot(), "b"), "x,y\n" + "1,2\n".repeat(59));
    List<TableSplit> splits =
        Reading.open(ReadOptions.withDefaults(), folder.getRoot()).splits(100);
    assertEquals(
        List.of(80L, 80L, 80L, 80L),
        splits.stream().map(TableSplit::getLength).collect(Collectors.toList()));
    assertEquals(3, splits.get(3).index());
    assertArrayEquals(new String[] {"localhost"}, splits.get(0).getLocations());
  }

  @Test
  public void randomBytesGiveRowsOrAClearError() throws IOException {
    Random random = new Random(3);
    String alphabet = "\"\",,,\n\n\r ;\t11.-ex\u00ff";
    int read = 0;
    for (int trial = 0; trial < 300; trial++) {
      StringBuilder text = new StringBuilder(trial % 2 == 0 ? "g,x,h\n" : "");
      random
          .ints(random.nextInt(60), 0, alphabet.length())
          .forEach(index -> text.append(alphabet.charAt(index)));
      File file =
          Reading.write(folder.newFile(), text.toString().getBytes(StandardCharsets.ISO_8859_1));
      try {
        Table table = Reading.open(ReadOptions.withDefaults(), file);
        Reading cut = read(table, 15);
        if (cut.boundaryChecksum == 0) {
          assertEquals(read(table.unsplit(), 15).rows, cut.rows);
          read++;
        }
      } catch (ModacException e) {
        assertTrue(e.getMessage(), e.getMessage().contains(file.getName()));
      }
    }
    assertTrue(read > 10);
  }
}
