package org.modac.table.internal.input;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;
import static org.modac.table.internal.input.TypedFilesTest.assertColumns;
import static org.modac.table.internal.input.TypedFilesTest.assertRefused;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.sql.Timestamp;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.TimeZone;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.orc.CompressionKind;
import org.apache.orc.EncryptionAlgorithm;
import org.apache.orc.InMemoryKeystore;
import org.apache.orc.OrcFile;
import org.apache.orc.TypeDescription;
import org.apache.orc.Writer;
import org.apache.orc.storage.common.type.HiveDecimal;
import org.apache.orc.storage.ql.exec.vector.BytesColumnVector;
import org.apache.orc.storage.ql.exec.vector.ColumnVector;
import org.apache.orc.storage.ql.exec.vector.DecimalColumnVector;
import org.apache.orc.storage.ql.exec.vector.DoubleColumnVector;
import org.apache.orc.storage.ql.exec.vector.LongColumnVector;
import org.apache.orc.storage.ql.exec.vector.TimestampColumnVector;
import org.apache.orc.storage.ql.exec.vector.VectorizedRowBatch;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.modac.table.internal.rows.ReadOptions;

/** Files from ORC's Java writer, which Hive and Spark use. */
public class OrcFilesTest {
  private static final String PAIR = "struct<id:bigint,x:double>";

  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  private File write(
      String name,
      String schema,
      int rows,
      BiConsumer<ColumnVector[], Integer> fill,
      UnaryOperator<OrcFile.WriterOptions> settings)
      throws IOException {
    File file = new File(folder.getRoot(), name);
    TypeDescription type = TypeDescription.fromString(schema);
    OrcFile.WriterOptions options =
        OrcFile.writerOptions(Reading.CONFIGURATION)
            .setSchema(type)
            .fileSystem(FileSystem.getLocal(Reading.CONFIGURATION).getRaw());
    try (Writer writer = OrcFile.createWriter(new Path(file.toURI()), settings.apply(options))) {
      VectorizedRowBatch batch = type.createRowBatch(1);
      for (int row = 0; row < rows; row++) {
        batch.reset();
        fill.accept(batch.cols, row);
        batch.size = 1;
        writer.addRowBatch(batch);
        if (row % 1500 == 1499) {
          writer.writeIntermediateFooter();
        }
      }
    }
    return file;
  }

  private File pairs(String name, String schema, int rows, CompressionKind codec)
      throws IOException {
    return write(name, schema, rows, OrcFilesTest::pair, options -> options.compress(codec));
  }

  private static void pair(ColumnVector[] columns, int row) {
    ((LongColumnVector) columns[0]).vector[0] = row;
    ((DoubleColumnVector) columns[1]).vector[0] =
        row == 3210 ? Double.POSITIVE_INFINITY : row / 8.0;
  }

  private static Table open(File file) throws IOException {
    return Reading.open(ReadOptions.withDefaults(), file);
  }

  @Test
  public void everyCodecAndSplitSizeGivesEveryRowOnce() throws IOException {
    List<String> expected =
        IntStream.range(0, 4000)
            .filter(row -> row != 3210)
            .mapToObj(row -> row + ".0|" + row / 8.0)
            .collect(Collectors.toList());
    for (CompressionKind codec : CompressionKind.values()) {
      File file = pairs(codec.name(), PAIR, 4000, codec);
      for (long size : new long[] {file.length() / 7, file.length() / 2, 1 << 20}) {
        Reading reading = new Reading(open(file), size, List.of("id", "x"), List.of());
        assertEquals(expected, reading.rows);
        assertTrue(reading.errors.get(0), reading.errors.get(0).contains("row 3211: column 'x'"));
      }
    }
  }

  @Test
  public void columnsThatAreNotUsedAreNotRead() throws IOException {
    File file = pairs("part", PAIR, 1000, CompressionKind.ZSTD);
    byte[] bytes = Files.readAllBytes(file.toPath());
    // The doubles fill most of the file.
    Arrays.fill(bytes, bytes.length / 3, bytes.length / 2, (byte) -1);
    Reading.write(file, bytes);
    assertEquals(1000, new Reading(open(file), 1 << 20, List.of("id"), List.of()).rows.size());
    assertRefused("damaged", () -> new Reading(open(file), 1 << 20, List.of("x"), List.of()));
  }

  @Test
  public void aRunThatClaimsMoreValuesThanItsStreamHoldsIsDamage() throws IOException {
    for (int bits : new int[] {14, 30, 62}) {
      Random random = new Random(1);
      File file =
          write(
              "part" + bits,
              "struct<id:bigint>",
              100,
              (columns, row) ->
                  ((LongColumnVector) columns[0]).vector[0] = random.nextLong() >> (64 - bits),
              options ->
                  options
                      .compress(CompressionKind.NONE)
                      .rowIndexStride(0)
                      .encodingStrategy(OrcFile.EncodingStrategy.COMPRESSION));
      byte[] bytes = Files.readAllBytes(file.toPath());
      // After "ORC" comes the run's header, whose second byte is its length less one.
      assertEquals(99, bytes[4]);
      bytes[4] ^= (byte) 0x80;
      Reading.write(file, bytes);
      assertRefused("damaged", () -> new Reading(open(file), 1 << 20, List.of("id"), List.of()));
    }
  }

  @Test
  public void hivesTypesKeepTheirClockAndCalendarInAnyZone() throws IOException {
    TimeZone zone = TimeZone.getDefault();
    try {
      TimeZone.setDefault(TimeZone.getTimeZone("America/Chicago"));
      File file =
          write(
              "part",
              "struct<code:char(6),wide:decimal(38,10),until:timestamp,born:timestamp,since:date,"
                  + "at:timestamp with local time zone>",
              1,
              (columns, row) -> {
                ((BytesColumnVector) columns[0]).setVal(0, "ab".getBytes(StandardCharsets.UTF_8));
                ((DecimalColumnVector) columns[1]).set(0, HiveDecimal.create("-1200.5"));
                ((TimestampColumnVector) columns[2])
                    .set(0, Timestamp.valueOf("9999-12-31 00:00:00"));
                ((TimestampColumnVector) columns[3])
                    .set(0, Timestamp.valueOf("1969-12-31 23:59:50.5"));
                // 0001-01-01 in the Julian calendar, which Hive uses for such days.
                ((LongColumnVector) columns[4]).vector[0] = -719_164;
                ((TimestampColumnVector) columns[5]).set(0, new Timestamp(1500));
              },
              UnaryOperator.identity());
      TimeZone.setDefault(TimeZone.getTimeZone("Asia/Tokyo"));
      assertColumns(
          open(file),
          "code TEXT - ab",
          "wide NUMBER -1200.5 -1200.5",
          "until TIMESTAMP 253402214400 9999-12-31T00:00:00",
          "born TIMESTAMP -9.5 1969-12-31T23:59:50.5",
          "since DATE -719162 0001-01-01",
          "at TIMESTAMP 1.5 1970-01-01T00:00:01.5");
    } finally {
      TimeZone.setDefault(zone);
    }
  }

  @Test
  public void partitionsAreColumnsAndEmptyBucketsAreIgnored() throws IOException {
    pairs("site=A/000000_0", "struct<>", 0, CompressionKind.ZLIB);
    pairs("site=B/000000_0", PAIR, 0, CompressionKind.NONE);
    pairs("site=C/000000_0", PAIR, 2, CompressionKind.ZLIB);
    Table table = open(folder.getRoot());
    assertEquals(
        List.of("0.0|C", "1.0|C"), new Reading(table, 100, List.of("id"), List.of("site")).rows);
    assertEquals(List.of("C", "C"), new Reading(table, 100, List.of(), List.of("site")).rows);
  }

  @Test
  public void numberedColumnsTakeTheGivenNames() throws IOException {
    File file = pairs("old", "struct<_col0:bigint,_col1:double>", 2, CompressionKind.ZLIB);
    assertTrue(open(file).notes().get(0).contains("2 columns without names"));
    ReadOptions named = ReadOptions.withDefaults().withColumns("a, b");
    assertEquals(
        List.of("0.0", "0.125"),
        new Reading(Reading.open(named, file), 1 << 20, List.of("b"), List.of()).rows);
    assertRefused("has 2 columns", () -> Reading.open(named.withColumns("a"), file));
    assertEquals(
        List.of("id", "x"),
        Reading.open(named, pairs("new", PAIR, 2, CompressionKind.ZLIB)).columns());
  }

  @Test
  public void transactionsAndEncryptedColumnsAreRefused() throws IOException {
    File changes =
        pairs(
            "bucket_00000",
            "struct<operation:int,originalTransaction:bigint,bucket:int,rowId:bigint,"
                + "currentTransaction:bigint,row:struct<x:int>>",
            0,
            CompressionKind.ZLIB);
    assertRefused("transactional Hive", () -> open(changes));
    InMemoryKeystore keys =
        new InMemoryKeystore().addKey("key", EncryptionAlgorithm.AES_CTR_128, new byte[16]);
    Table table =
        open(
            write(
                "secret",
                PAIR,
                2,
                OrcFilesTest::pair,
                options -> options.setKeyProvider(keys).encrypt("key:x").masks("redact:x")));
    assertRefused("encrypted", () -> table.resolve("x"));
    assertEquals(List.of("0.0", "1.0"), new Reading(table, 1 << 20, List.of("id"), List.of()).rows);
  }

  @Test
  public void textMayBeginLikeOrc() throws IOException {
    File file = Reading.write(folder.newFile(), "ORC\tORCID\n1\tORC\n");
    assertEquals(List.of("ORC", "ORCID"), open(file).columns());
  }
}
