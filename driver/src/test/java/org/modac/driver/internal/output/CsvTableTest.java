package org.modac.driver.internal.output;

import static org.junit.Assert.assertEquals;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.Test;

public class CsvTableTest {
  @Test
  public void writesNumbersInFullAndAbsentValuesEmpty() throws IOException {
    assertEquals(
        "x,-0.30000000000000004,,,-Inf,7\n",
        line("x", -0.1 - 0.2, Double.NaN, null, Double.NEGATIVE_INFINITY, 7L));
    assertEquals(Double.NEGATIVE_INFINITY, CsvTable.number("-Inf"), 0);
  }

  @Test
  public void keepsLabelsAndDisarmsFormulas() throws IOException {
    assertEquals(
        "-1,<25,75+,-0.5,(Intercept),I(age^2),++\n",
        line("-1", "<25", "75+", "-0.5", "(Intercept)", "I(age^2)", "++"));
    assertEquals("'=A1,'-1+A1,'@A1,'+A1,'\t=A1\n", line("=A1", "-1+A1", "@A1", "+A1", "\t=A1"));
  }

  @Test
  public void readsBackWhatItWrote() throws IOException {
    List<String> labels =
        List.of("=A1", "'=A1", "''=A1", "'-1", "'x", "a,\"b\"\nc", "Zürich", "", " =1");
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (CsvTable table = new CsvTable(bytes, "=label")) {
      for (String label : labels) {
        table.row(label);
      }
    }
    assertEquals(
        labels,
        CsvTable.read(new ByteArrayInputStream(bytes.toByteArray())).stream()
            .map(row -> row.get("=label"))
            .collect(Collectors.toList()));
  }

  @Test
  public void numbersReadBackToTheLastBit() throws IOException {
    Random random = new Random(1);
    for (int i = 0; i < 2000; i++) {
      double value =
          i % 2 == 0 ? random.nextGaussian() : Double.longBitsToDouble(random.nextLong());
      assertEquals(value, CsvTable.number(line(value).trim()), 0);
    }
    assertEquals("0.1,-0.0,1.0E-4,1.0E23\n", line(0.1, -0.0, 1e-4, 1e23));
  }

  @Test
  public void writesCellsOfAboutTheBuffersLength() throws IOException {
    for (int length = (1 << 16) - 40; length < (1 << 16) + 2; length++) {
      String text = "x".repeat(length);
      assertEquals(text + ",0.1," + text + "\n", line(text, 0.1, text));
    }
  }

  private static String line(Object... cells) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (CsvTable table =
        new CsvTable(bytes, Collections.nCopies(cells.length, "h").toArray(new String[0]))) {
      table.row(cells);
    }
    return bytes.toString(StandardCharsets.UTF_8).split("\n", 2)[1];
  }
}
