package org.modac.table.internal.input;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;
import static org.modac.table.internal.input.TypedFilesTest.assertRefused;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.Assume;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.junit.runner.RunWith;
import org.junit.runners.Parameterized;
import org.modac.solver.ModacException;
import org.modac.table.internal.rows.Catalog;
import org.modac.table.internal.rows.Field;
import org.modac.table.internal.rows.ReadOptions;

/** Files from Arrow's C++ writers, against a CSV copy. The resource arrow/write.py makes them. */
@RunWith(Parameterized.class)
public class ArrowFilesTest {
  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  @Parameterized.Parameter public String name;

  @Parameterized.Parameters(name = "{0}")
  public static List<String> names() {
    return List.of(
        "snappy.parquet",
        "int96.parquet",
        "delta.parquet",
        "uncompressed.orc",
        "zlib.orc",
        "snappy.orc",
        "lz4.orc",
        "zstd.orc");
  }

  private static byte[] resource(String file) throws IOException {
    try (InputStream in = ArrowFilesTest.class.getResourceAsStream("/arrow/" + file)) {
      return in.readAllBytes();
    }
  }

  private Table open(byte[] bytes) throws IOException {
    return Reading.open(
        ReadOptions.withDefaults(), Reading.write(new File(folder.getRoot(), "part"), bytes));
  }

  private static List<Field> values(Table table) {
    return table.columns().stream()
        .map(
            column -> {
              Catalog.Type type = table.type(column);
              return new Field(
                  column, type == Catalog.Type.TEXT ? Field.Use.LABEL : Field.Use.NUMBER, type);
            })
        .collect(Collectors.toList());
  }

  @Test
  public void typesNumbersAndLabelsAreThoseOfTheCopy() throws IOException {
    Table copy = open(resource("table.csv"));
    List<String> columns = copy.columns();
    List<Field> fields = values(copy);
    List<String> numbers = new Reading(copy, 1 << 20, fields).rows;
    List<String> labels = new Reading(copy, 1 << 20, List.of(), columns).rows;
    assertEquals(150, numbers.size());
    Table table = open(resource(name));
    assertEquals(columns, table.columns());
    for (Field field : fields) {
      assertEquals(field.column(), field.type(), table.type(field.column()));
    }
    assertTrue(table.notes().get(0), table.notes().get(0).contains("1 column that cannot be used"));
    for (long size : new long[] {701, 3000, 1 << 20}) {
      assertArrayEquals(numbers.toArray(), new Reading(table, size, fields).rows.toArray());
      assertArrayEquals(
          labels.toArray(), new Reading(table, size, List.of(), columns).rows.toArray());
    }
  }

  @Test
  public void everyCutIsRefused() throws IOException {
    byte[] whole = resource(name);
    Random random = new Random(name.hashCode());
    for (int trial = 1; trial <= 60; trial++) {
      int length = trial <= 20 ? whole.length - trial : 8 + random.nextInt(whole.length - 8);
      assertRefused("cut short", () -> open(Arrays.copyOf(whole, length)));
    }
  }

  /** Without checksums a changed value can pass, but nothing may end in another exception. */
  @Test
  public void damageGivesRowsOrAnErrorThatNamesTheFile() throws IOException {
    // ORC's library loops for minutes when a damaged run of integers outlasts its stream.
    Assume.assumeTrue(name.endsWith(".parquet"));
    byte[] whole = resource(name);
    List<Field> fields = values(open(whole));
    Random random = new Random(name.hashCode());
    for (int trial = 0; trial < 40; trial++) {
      byte[] bytes = whole.clone();
      bytes[5 + random.nextInt(bytes.length - 5)] ^= (byte) (1 + random.nextInt(255));
      try {
        Reading reading = new Reading(open(bytes), 1 << 20, fields);
        assertEquals(150, reading.rows.size() + reading.errors.size());
      } catch (ModacException e) {
        assertTrue(e.getMessage(), e.getMessage().contains(folder.getRoot().getName()));
      }
    }
  }
}
