package org.modac.table.internal.input;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.modac.solver.ModacException;
import org.modac.table.internal.rows.ReadOptions;

/** The rows of totals that spreadsheets have below their data. */
public class TotalsTest {
  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  /** Returns rows of rounded values, and a footer formatted from the exact sums and means. */
  private static String sheet(Random random, int rows, String footer) {
    StringBuilder text = new StringBuilder("g,x,y\n");
    double x = 0;
    double y = 0;
    for (int row = 0; row < rows; row++) {
      double first = 1 + 50 * random.nextDouble();
      int second = 1 + random.nextInt(9);
      text.append("p" + row + "," + Math.round(100 * first) / 100.0 + "," + second + "\n");
      x += first;
      y += second;
    }
    return text + String.format(Locale.ROOT, footer, x, y, x / rows, y / rows);
  }

  private Table open(byte[] bytes) throws IOException {
    return Reading.open(ReadOptions.withDefaults(), Reading.write(folder.newFile(), bytes));
  }

  private Table open(String text) throws IOException {
    return open(text.getBytes(StandardCharsets.UTF_8));
  }

  private static int rows(Table table, long splitBytes) throws IOException {
    Reading reading = new Reading(table, splitBytes, List.of("x"), List.of("g"));
    assertEquals(List.of(), reading.errors);
    assertEquals(0, reading.boundaryChecksum);
    return reading.rows.size();
  }

  @Test
  public void totalsAreLeftOutWhereverTheFileIsCut() throws IOException {
    Random random = new Random(1);
    for (String footer :
        List.of(
            "Total,%.2f,%.0f\n",
            ",,\r\n\"Grand Total:\",%.2f,\r\n,,\r\n",
            ",%.2f,%.0f",
            "\u0418\u0442\u043e\u0433\u043e,%.2f,%.0f\n",
            "Average,%3$.2f,%4$.2f\n",
            "Sum,%.2f,%.0f\nMean,%.2f,%.2f\n")) {
      for (int count : new int[] {6, 4000}) {
        Table table = open(sheet(random, count, footer));
        for (long size : count == 6 ? new long[] {1, 13, 999} : new long[] {9999}) {
          assertEquals(footer, count, rows(table, size));
        }
        assertTrue(table.notes().toString(), table.notes().get(0).startsWith("Rows of totals"));
      }
    }
  }

  @Test
  public void ordinaryLastRowsStay() throws IOException {
    Random random = new Random(2);
    for (int trial = 0; trial < 200; trial++) {
      int count = 1 + random.nextInt(12);
      Table table = open(sheet(random, count, ""));
      assertEquals(count, rows(table, 999));
      assertEquals(List.of(), table.notes());
    }
    Table knees = open("g,x\nTotal,1\nPartial,2\nTotal,3\n");
    assertEquals(3, rows(knees, 999));
    assertEquals(List.of(), knees.notes());
  }

  @Test
  public void aLabelWithoutSumsIsKeptAndTold() throws IOException {
    Table table = open(sheet(new Random(3), 20, "Total,7.25,3\n"));
    assertEquals(21, rows(table, 99));
    assertTrue(table.notes().get(0), table.notes().get(0).contains("look like totals"));
    Table subtotals = open("g,x\n" + ("a,2\n".repeat(6) + "Total,12\n").repeat(2));
    assertTrue(subtotals.notes().toString().contains("look like totals"));
  }

  @Test
  public void theFilesOfAFolderAreToldInOneLine() throws IOException {
    File root = folder.newFolder();
    Random random = new Random(4);
    String footer = "Total,%.2f,%.0f\n";
    Reading.write(new File(root, "a.csv"), sheet(random, 10, footer));
    Reading.write(new File(root, "b.csv"), sheet(random, 10, ""));
    Reading.write(new File(root, "c.csv.gz"), gzip(sheet(random, 4000, footer)));
    Table table = Reading.open(ReadOptions.withDefaults(), root);
    assertEquals(4020, rows(table, 99));
    assertEquals(
        table.notes().toString(),
        1,
        table.notes().stream().filter(note -> note.matches(".* 2 files, .*a.csv: 2\\.")).count());
  }

  @Test
  public void totalsBeyondReachStopTheJob() throws IOException {
    String text = sheet(new Random(5), 160_000, "Total,%.2f,%.0f\n");
    Table table = open(text.getBytes(StandardCharsets.UTF_16));
    String message = assertThrows(ModacException.class, () -> rows(table, 99)).getMessage();
    assertTrue(message, message.contains("ends in a row of totals"));
  }

  private static byte[] gzip(String text) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      out.write(text.getBytes(StandardCharsets.UTF_8));
    }
    return bytes.toByteArray();
  }
}
