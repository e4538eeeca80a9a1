package org.modac.table.internal.input;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import io.airlift.compress.lz4.Lz4HadoopStreams;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.parquet.column.ParquetProperties.WriterVersion;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.modac.solver.ModacException;
import org.modac.table.internal.rows.Catalog.Type;
import org.modac.table.internal.rows.Field;
import org.modac.table.internal.rows.ReadOptions;
import org.modac.table.internal.typed.Codec;

public class TypedFilesTest {
  private static final String FIELDS =
      "required int64 id; optional double x; optional binary g (STRING);";
  private static final List<List<Object>> ROWS =
      IntStream.range(0, 200)
          .mapToObj(
              row ->
                  Arrays.<Object>asList(
                      (long) row,
                      row % 7 == 0 ? null : row / 8.0,
                      row % 5 == 0 ? null : "g" + row % 3))
          .collect(Collectors.toList());
  private static final List<String> EXPECTED = expected(ROWS);

  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  private static List<String> expected(List<List<Object>> rows) {
    return rows.stream()
        .map(
            row ->
                row.get(0)
                    + ".0|"
                    + Objects.toString(row.get(1), "NaN")
                    + "|"
                    + Objects.toString(row.get(2), "<missing>"))
        .collect(Collectors.toList());
  }

  private File file() throws IOException {
    return new File(folder.newFolder(), "part");
  }

  private File avro(String codec) throws IOException {
    return Writers.avro(
        file(), codec, ROWS, "id='long'", "x=['null','double']", "g=['string','null']");
  }

  private static Table open(File... files) throws IOException {
    return Reading.open(ReadOptions.withDefaults(), files);
  }

  private static Reading read(File file, long splitBytes) throws IOException {
    return new Reading(open(file), splitBytes, List.of("id", "x"), List.of("g"));
  }

  @Test
  public void everyCodecAndSplitSizeGivesEveryRowOnce() throws IOException {
    List<File> files = new ArrayList<>();
    for (String codec : List.of("null", "deflate", "bzip2", "snappy", "zstandard", "xz")) {
      files.add(avro(codec));
    }
    for (String codec : List.of("UNCOMPRESSED", "SNAPPY", "GZIP", "ZSTD", "LZ4_RAW")) {
      files.add(Writers.parquet(file(), codec, ROWS, FIELDS));
      files.add(
          Writers.parquet(
              file(),
              codec,
              ROWS,
              FIELDS,
              writer ->
                  writer
                      .withWriterVersion(WriterVersion.PARQUET_2_0)
                      .withDictionaryEncoding(false)
                      .withByteStreamSplitEncoding(true)));
    }
    for (File file : files) {
      for (long size : new long[] {file == files.get(0) ? 13 : 307, 1333, 1 << 20}) {
        Reading reading = read(file, size);
        assertEquals(EXPECTED, reading.rows);
        assertEquals(0, reading.boundaryChecksum);
      }
    }
  }

  /** Pages, runs of nulls, dictionaries and batches all end at different rows. */
  @Test
  public void randomTablesAreReadAsWritten() throws IOException {
    Random random = new Random(19);
    for (int trial = 0; trial < 12; trial++) {
      int distinct = 1 << trial;
      double nulls = new double[] {0, 0.002, 0.5, 0.998}[trial % 4];
      List<List<Object>> rows = new ArrayList<>();
      for (int row = 2000 + random.nextInt(1000); row > 0; row--) {
        rows.add(
            Arrays.asList(
                (long) random.nextInt(distinct),
                random.nextDouble() < nulls ? null : random.nextInt(distinct) / 8.0,
                random.nextDouble() < nulls ? null : "g" + random.nextInt(distinct)));
      }
      File parquet =
          Writers.parquet(
              file(),
              "SNAPPY",
              rows,
              FIELDS,
              writer ->
                  writer
                      .withWriterVersion(WriterVersion.values()[random.nextInt(2)])
                      .withRowGroupRowCountLimit(1200 + random.nextInt(1500))
                      .withPageRowCountLimit(100 + random.nextInt(1500))
                      .withPageSize(500 + random.nextInt(20_000))
                      .withDictionaryPageSize(100 + random.nextInt(4000)));
      assertEquals(expected(rows), read(parquet, 5000).rows);
    }
  }

  @Test
  public void bothFormsOfParquetsOlderLz4AreRead() throws IOException {
    byte[] plain = "abcabcabcabcabcabcabcabcabcabc".getBytes(StandardCharsets.US_ASCII);
    ByteArrayOutputStream blocks = new ByteArrayOutputStream();
    try (OutputStream out = new Lz4HadoopStreams().createOutputStream(blocks)) {
      out.write(plain);
    }
    byte[] stored = blocks.toByteArray();
    // After its two lengths, Hadoop's block is a bare one.
    for (int from : new int[] {0, 8}) {
      assertArrayEquals(plain, Codec.HADOOP_LZ4.expand(stored, from, stored.length, plain.length));
    }
  }

  /** Each expectation is {@code column type number label}, for the first row. */
  static void assertColumns(Table table, String... expectations) throws IOException {
    for (String expectation : expectations) {
      String[] parts = expectation.split(" ");
      Type type = table.type(parts[0]);
      assertEquals(expectation, Type.valueOf(parts[1]), type);
      List<Field> fields = new ArrayList<>(List.of(new Field(parts[0], Field.Use.LABEL, type)));
      String expected = parts[3];
      if (!parts[2].equals("-")) {
        fields.add(new Field(parts[0], Field.Use.NUMBER, type));
        expected = Double.parseDouble(parts[2]) + "|" + expected;
      }
      assertEquals(expectation, List.of(expected), new Reading(table, 1 << 20, fields).rows);
    }
  }

  private static List<List<Object>> commonRow(Object... more) {
    List<Object> row =
        new ArrayList<>(
            Arrays.asList(
                List.of(1, 2),
                true,
                0.1f,
                2.0,
                Long.MAX_VALUE,
                -1,
                -1L,
                1_700_000_000_250_000L,
                ByteBuffer.wrap(BigInteger.valueOf(-12_340).toByteArray()),
                ByteBuffer.wrap(new BigInteger("123456789012345678901234").toByteArray()),
                " 007 ",
                "NA",
                Double.NaN,
                ByteBuffer.wrap(new byte[] {0, -1}),
                ByteBuffer.allocate(16).putLong(8, 255)));
    row.addAll(List.of(more));
    return List.of(row);
  }

  private static void assertCommonColumns(Table table) throws IOException {
    assertColumns(
        table,
        "flag TEXT 1 TRUE",
        "f NUMBER 0.1 0.1",
        "d NUMBER 2 2",
        "big NUMBER 9223372036854775807 9223372036854775807",
        "day DATE -1 1969-12-31",
        "millis TIMESTAMP -0.0010000000000000009 1969-12-31T23:59:59.999",
        "micros TIMESTAMP 1700000000.25 2023-11-14T22:13:20.25",
        "price NUMBER -12.34 -12.34",
        "wide NUMBER 12345678901234567890.1234 12345678901234567890.1234",
        "code NUMBER 7 007",
        "marker NUMBER NaN <missing>",
        "nan NUMBER NaN <missing>",
        "raw TEXT - 0x00ff",
        "key TEXT - 00000000-0000-0000-0000-0000000000ff");
    assertFalse(table.columns().contains("list"));
    assertRefused("Column 'list'", () -> table.resolve("list"));
    assertRefused("Column 'clock'", () -> table.resolve("clock"));
    assertTrue(table.notes().toString(), table.notes().toString().contains("days since 1970"));
  }

  @Test
  public void avroTypes() throws IOException {
    Table table =
        open(
            Writers.avro(
                file(),
                "null",
                commonRow(5, "b"),
                "list={'type':'array','items':'int'}",
                "flag='boolean'",
                "f='float'",
                "d=['double','null']",
                "big='long'",
                "day={'type':'int','logicalType':'date'}",
                "millis={'type':'long','logicalType':'timestamp-millis'}",
                "micros={'type':'long','logicalType':'local-timestamp-micros'}",
                "price={'type':'bytes','logicalType':'decimal','precision':9,'scale':3}",
                "wide={'type':'fixed','name':'W','size':10,'logicalType':'decimal','precision':23,'scale':4}",
                "code='string'",
                "marker='string'",
                "nan='double'",
                "raw='bytes'",
                "key={'type':'fixed','name':'K','size':16,'logicalType':'uuid'}",
                "clock={'type':'int','logicalType':'time-millis'}",
                "arm={'type':'enum','name':'A','symbols':['a','b']}",
                "none='null'",
                "either=['null','int','string']"));
    assertCommonColumns(table);
    assertColumns(table, "arm TEXT - b", "none NUMBER NaN <missing>");
    assertRefused("union", () -> table.resolve("either"));
  }

  @Test
  public void parquetTypes() throws IOException {
    ByteBuffer int96 =
        ByteBuffer.allocate(12)
            .order(ByteOrder.LITTLE_ENDIAN)
            .putLong(1_500_000_000L)
            .putInt(2_440_589);
    Table table =
        open(
            Writers.parquet(
                file(),
                "SNAPPY",
                commonRow(5, int96, -1, -1L, 1995, 1_500_000_000L),
                "repeated group list { optional int32 a; optional group b { optional int32 c; } }"
                    + " required boolean flag; required float f; optional double d; required int64"
                    + " big; required int32 day (DATE); required int64 millis"
                    + " (TIMESTAMP(MILLIS,true)); required int64 micros (TIMESTAMP(MICROS,false));"
                    + " required binary price (DECIMAL(9,3)); required fixed_len_byte_array(10)"
                    + " wide (DECIMAL(23,4)); required binary code (STRING); required binary"
                    + " marker; required double nan; required binary raw; required"
                    + " fixed_len_byte_array(16) key (UUID); required int32 clock"
                    + " (TIME(MILLIS,true)); optional int96 old; required int32 u32"
                    + " (INTEGER(32,false)); required int64 u64 (INTEGER(64,false)); required int32"
                    + " cents (DECIMAL(9,2)); required int64 nanos (TIMESTAMP(NANOS,true));"));
    assertCommonColumns(table);
    assertColumns(
        table,
        "old TIMESTAMP 86401.5 1970-01-02T00:00:01.5",
        "u32 NUMBER 4294967295 4294967295",
        "u64 NUMBER 18446744073709551615 18446744073709551615",
        "cents NUMBER 19.95 19.95",
        "nanos TIMESTAMP 1.5 1970-01-01T00:00:01.5");
  }

  @Test
  public void markersAreMissingAndInfinitiesAreBadRows() throws IOException {
    File file =
        Writers.parquet(
            file(),
            "SNAPPY",
            List.of(List.of(-99.0), List.of(Double.NEGATIVE_INFINITY), List.of(1.0)),
            "required double x;");
    Reading reading =
        new Reading(
            Reading.open(ReadOptions.withDefaults().withMissing("-99"), file),
            1 << 20,
            List.of("x"),
            List.of("x"));
    assertEquals(List.of("NaN|<missing>", "1.0|1"), reading.rows);
    assertTrue(
        reading.errors.get(0),
        reading.errors.get(0).contains("row 2: column 'x' holds '-Infinity'"));
  }

  @Test
  public void filesThatDisagreeOnTimeAreConvertedOrRefused() throws IOException {
    File days = Writers.parquet(file(), "SNAPPY", List.of(List.of(1)), "required int32 t (DATE);");
    File millis =
        Writers.avro(
            file(),
            "null",
            List.of(List.of(43_200_000L)),
            "t={'type':'long','logicalType':'timestamp-millis'}");
    File plain = Writers.avro(file(), "null", List.of(List.of(1)), "t='int'");
    List<Field> fields = List.of(new Field("t", Field.Use.NUMBER, Type.DATE));
    assertEquals(List.of("1.0", "0.5"), new Reading(open(days, millis), 1 << 20, fields).rows);
    assertRefused("dates in some files", () -> new Reading(open(days, plain), 1 << 20, fields));
  }

  @Test
  public void columnsThatAreNotUsedAreNotRead() throws IOException {
    File file = Writers.parquet(file(), "UNCOMPRESSED", ROWS, FIELDS);
    byte[] bytes = Files.readAllBytes(file.toPath());
    // The first page of the first column.
    Arrays.fill(bytes, 30, 60, (byte) 7);
    Reading.write(file, bytes);
    assertEquals(
        ROWS.size(), new Reading(open(file), 1 << 20, List.of("x"), List.of("g")).rows.size());
    assertRefused("damaged", () -> read(file, 1 << 20));
  }

  @Test
  public void damageIsRefusedOrHarmless() throws IOException {
    Random random = new Random(1);
    for (File file : List.of(avro("snappy"), Writers.parquet(file(), "ZSTD", ROWS, FIELDS))) {
      byte[] whole = Files.readAllBytes(file.toPath());
      for (int trial = 0; trial < 40; trial++) {
        byte[] bytes = whole.clone();
        bytes[5 + random.nextInt(bytes.length - 5)] ^= (byte) (1 + random.nextInt(255));
        Reading.write(file, bytes);
        try {
          assertEquals(EXPECTED, read(file, 2000).rows);
        } catch (ModacException e) {
          assertTrue(e.getMessage(), e.getMessage().contains(file.toString()));
        }
      }
      for (int length : new int[] {6, 40, whole.length / 2, whole.length - 1}) {
        Reading.write(file, Arrays.copyOf(whole, length));
        assertRefused("cut short", () -> read(file, 2000));
      }
    }
  }

  /** Avro has no mark for its end, so a cut just after a block leaves a whole, shorter file. */
  @Test
  public void avroThatIsCutInsideABlockIsRefused() throws IOException {
    Random random = new Random(2);
    for (String codec : List.of("null", "deflate", "bzip2", "snappy", "zstandard", "xz")) {
      File file = avro(codec);
      byte[] whole = Files.readAllBytes(file.toPath());
      for (int trial = 0; trial < 25; trial++) {
        int length = 16 + random.nextInt(whole.length - 16);
        if (!Arrays.equals(whole, length - 16, length, whole, whole.length - 16, whole.length)) {
          Reading.write(file, Arrays.copyOf(whole, length));
          assertRefused("cut short", () -> read(file, 700));
        }
      }
    }
  }

  @Test
  public void textMayBeginLikeParquet() throws IOException {
    assertEquals(
        List.of("PAR1", "PAR2"), open(Reading.write(file(), "PAR1,PAR2\n1,2\n")).columns());
  }

  static void assertRefused(String words, org.junit.function.ThrowingRunnable action) {
    String message = assertThrows(ModacException.class, action).getMessage();
    assertTrue(message, message.contains(words));
  }
}
