package org.modac.table.internal.input;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.apache.hadoop.io.compress.BZip2Codec;
import org.junit.Rule;
import org.junit.Test;
import org.junit.function.ThrowingRunnable;
import org.junit.rules.TemporaryFolder;
import org.modac.solver.ModacException;
import org.modac.solver.internal.usage.UsageException;
import org.modac.table.internal.rows.Catalog;
import org.modac.table.internal.rows.ColumnTypes;
import org.modac.table.internal.rows.ReadOptions;

public class TableTest {
  private static final ReadOptions DEFAULTS = ReadOptions.withDefaults();
  private static final String CLEAN = "x,g\n1.5,Z\u00fcrich\nNA,b\n-1234.25,\n";
  private static final List<String> ROWS =
      List.of("1.5|Z\u00fcrich", "NaN|b", "-1234.25|<missing>");

  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  private Table open(byte[] bytes, ReadOptions options) throws IOException {
    return Reading.open(options, Reading.write(folder.newFile(), bytes));
  }

  private Table open(String text, ReadOptions options) throws IOException {
    return open(text.getBytes(StandardCharsets.UTF_8), options);
  }

  private Table open(String text) throws IOException {
    return open(text, DEFAULTS);
  }

  private static Reading read(Table table) throws IOException {
    return new Reading(table, 16, List.of("x"), List.of("g"));
  }

  private static void assertRefused(String expected, ThrowingRunnable action) {
    String message = assertThrows(ModacException.class, action).getMessage();
    assertTrue(message, message.contains(expected));
  }

  private static byte[] gzip(String text) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      out.write(text.getBytes(StandardCharsets.UTF_8));
    }
    return bytes.toByteArray();
  }

  private static byte[] bzip2(String text) throws IOException {
    BZip2Codec codec = new BZip2Codec();
    codec.setConf(Reading.CONFIGURATION);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = codec.createOutputStream(bytes)) {
      out.write(text.getBytes(StandardCharsets.UTF_8));
    }
    return bytes.toByteArray();
  }

  private static byte[] join(byte[] first, byte[] second) {
    return ByteBuffer.allocate(first.length + second.length).put(first).put(second).array();
  }

  @Test
  public void dialectsGiveTheSameRows() throws IOException {
    for (String text :
        List.of(
            CLEAN,
            "\ufeffx;g\r\n1,5;Z\u00fcrich\r\n;b\r\n-1.234,25;\r\n",
            "sep=|\nx|g\n1.5|Z\u00fcrich\n.|b\n-1234.25|null",
            "Results,\n\n\"x\",\"g\"\n\"1.5\",Z\u00fcrich\n,\n#N/A,b\n\"-1,234.25\",\"\"\n\n",
            " X ,  G\r +15e-1 , \"Z\u00fcrich\" \r NaN , b\r-1234.25,  \r",
            "   x   g\n  1.5  Z\u00fcrich \n NA b\n-1234.25 NA\n",
            "\"x\" \"g\"\n\"1\" 1.5 \"Z\u00fcrich\"\n\"2\" NA \"b\"\n\"3\" -1234.25 NA\n",
            "\"\",\"x\",\"g\"\n\"1\",1.5,Z\u00fcrich\n\"2\",NA,b\n\"3\",-1234.25,NA\n",
            CLEAN.replace("\u00fcrich", "u\u0308rich\u00a0"),
            CLEAN.replace(',', '\t'))) {
      assertEquals(text, ROWS, read(open(text)).rows);
    }
    assertEquals(List.of(), open(CLEAN).notes());
    assertEquals(
        List.of("Detected in the input: semicolon as delimiter, decimal commas."),
        open("x;g\n1,5;a\n").notes());
  }

  @Test
  public void encodingsGiveTheSameRows() throws IOException {
    for (String encoding :
        List.of("UTF-16", "x-UTF-16LE-BOM", "UTF-16LE", "X-UTF-32LE-BOM", "windows-1252")) {
      assertEquals(
          encoding, ROWS, read(open(CLEAN.getBytes(Charset.forName(encoding)), DEFAULTS)).rows);
    }
    assertEquals(
        ROWS,
        read(open(CLEAN.getBytes(Charset.forName("IBM850")), DEFAULTS.withEncoding("cp850"))).rows);
  }

  @Test
  public void oneLegacyByteLeavesTheOtherLettersAlone() throws IOException {
    byte[] bytes =
        join("x,g\n1,\u00e9t".getBytes(StandardCharsets.UTF_8), new byte[] {(byte) 0xe9});
    assertEquals(List.of("1.0|\u00e9t\u00e9"), read(open(bytes, DEFAULTS)).rows);
  }

  @Test
  public void optionsOverrideDetection() throws IOException {
    assertEquals(
        ROWS,
        read(open(
                "1.5\u0001Z\u00fcrich\n\\N\u0001b\n-1234.25\u0001\\N\n",
                DEFAULTS.withColumns("x,g")))
            .rows);
    assertEquals(ROWS, read(open(CLEAN, DEFAULTS.withColumns("x,g"))).rows);
    assertEquals(
        List.of("NaN|NA", "1234.0|<missing>"),
        read(open(
                "x:g\n-99,0:NA\n1.234:?\n",
                DEFAULTS.withDelimiter(":").withDecimal(",").withMissing("-99,?")))
            .rows);
    assertThrows(UsageException.class, () -> open(CLEAN, DEFAULTS.withDelimiter("ab")));
    assertThrows(UsageException.class, () -> open(CLEAN, DEFAULTS.withEncoding("klingon")));
  }

  @Test
  public void compressedFilesAreReadWholeOrRefused() throws IOException {
    assertEquals(
        ROWS,
        read(open(join(gzip(CLEAN.substring(0, 9)), gzip(CLEAN.substring(9))), DEFAULTS)).rows);
    assertEquals(
        ROWS,
        read(open(join(bzip2(CLEAN.substring(0, 9)), bzip2(CLEAN.substring(9))), DEFAULTS)).rows);
    String text =
        new Random(4)
            .ints(20_000)
            .mapToObj(number -> number + ",a\n")
            .collect(Collectors.joining("", "x,g\n", ""));
    for (byte[] bytes : List.of(gzip(text), bzip2(text))) {
      assertRefused(
          "Cannot read", () -> read(open(Arrays.copyOf(bytes, bytes.length * 3 / 4), DEFAULTS)));
    }
  }

  @Test
  public void foldersAndGlobsGiveEachDataFileOnce() throws IOException {
    File root = folder.newFolder();
    Reading.write(new File(root, "a.csv"), "x,g\n1,a\n");
    Reading.write(new File(root, "deep/b.csv.gz"), gzip("G,x\nb,2\n"));
    Reading.write(new File(root, "deep/c.csv.gz"), gzip(""));
    Reading.write(new File(root, "empty.csv"), "");
    for (String hidden : List.of("_SUCCESS", ".a.csv", "_temporary/d.csv")) {
      Reading.write(new File(root, hidden), "x,g\n9,z\n");
    }
    Table table = Reading.open(DEFAULTS, new File(root, "*.csv"), new File(root, "*/*.csv*"), root);
    assertEquals(List.of("1.0|a", "2.0|b"), read(table).rows);
    assertEquals(2, table.files().size());
    Reading.write(new File(root, "e.csv"), "x,other\n1,2\n");
    assertRefused("e.csv has no column 'g'", () -> read(Reading.open(DEFAULTS, root)));
    assertRefused("does not exist", () -> Reading.open(DEFAULTS, new File(root, "absent")));
  }

  @Test
  public void badRowsAreNamedAndPassed() throws IOException {
    Reading reading =
        read(
            open("x,g\n1,a\nInf,a\n1e999,a\n1d,a\n2,a,b\n3\n4,\"a\"b\n\"1,234\",a\n5,6'2\"\n")
                .unsplit());
    assertEquals(List.of("1.0|a", "5.0|6'2\""), reading.rows);
    List<String> expected =
        List.of(
            "line 3: column 'x' holds 'Inf'",
            "'1e999'",
            "'1d'",
            "3 fields",
            "1 field ",
            "closing quote",
            "--decimal");
    assertEquals(expected.size(), reading.errors.size());
    for (int i = 0; i < expected.size(); i++) {
      assertTrue(reading.errors.get(i), reading.errors.get(i).contains(expected.get(i)));
    }
  }

  @Test
  public void whatCannotBeReadIsRefusedByName() {
    assertRefused("line 3: a quote opens", () -> read(open("x,g\n1,a\n2,\"b\n3,c\n").unsplit()));
    assertRefused("line 2: a quote opens", () -> read(open("x,g\n2,\"b\n3,\"c\"\n").unsplit()));
    assertRefused("16 MB", () -> read(open("x,g\n2,\"b\n" + "3,c\n".repeat(4_300_000)).unsplit()));
    assertRefused("no complete first line", () -> open("a,".repeat(8_400_000)));
    assertRefused("--columns", () -> open("1,2\n3,4\n"));
    assertRefused("Parquet", () -> open("PAR1\u0015\u0004"));
    assertRefused("no data rows", () -> open("\n\n"));
    assertRefused("did you mean 'gender'", () -> open("score,gender\n").resolve("gendr"));
    assertRefused("more than one", () -> open("x,x,g\n1,2,3\n").resolve("x"));
  }

  @Test
  public void typesSurviveStraysAndEmptyHeads() throws IOException {
    Table table =
        open(
            "stray,codes,flag,late,none\noops,1,TRUE,,\n"
                + "1,2,FALSE,,\n2,3+,TRUE,,\n".repeat(2000)
                + "1,1,TRUE,word,\n");
    assertEquals(
        List.of(
            Catalog.Type.NUMBER,
            Catalog.Type.TEXT,
            Catalog.Type.TEXT,
            Catalog.Type.TEXT,
            Catalog.Type.NUMBER),
        table.columns().stream().map(table::type).collect(Collectors.toList()));
    assertEquals(1, table.notes().size());
    assertTrue(table.notes().get(0).contains("'3+'"));
    assertEquals(List.of("1", "2"), table.labels("codes", 2));
    assertEquals(List.of("TRUE", "FALSE"), table.labels("flag", 3));
    assertEquals(Catalog.Type.NUMBER, table.withType("codes", Catalog.Type.NUMBER).type("codes"));
    assertEquals(Catalog.Type.TEXT, table.type("codes"));
  }

  @Test
  public void placeholdersAndDatesDoNotMakeLevels() {
    assertEquals(Catalog.Type.NUMBER, ColumnTypes.of(Map.of("0", 10L, "1", 10L, "n/a", 50L)));
    assertEquals(
        Catalog.Type.DATE,
        ColumnTypes.of(
            IntStream.range(10, 28)
                .boxed()
                .collect(Collectors.toMap(day -> "2020-01-" + day, day -> 1L))));
    assertEquals(Catalog.Type.NUMBER, ColumnTypes.of(Map.of("5%", 10L, "10%", 10L)));
    assertEquals(Catalog.Type.TEXT, ColumnTypes.of(Map.of("5%", 10L, "placebo", 10L)));
  }

  @Test
  public void markersAmongNumbersMatchInAnyCase() throws IOException {
    Table table = open("x,g\n" + "NULL,Na\n".repeat(2000) + "nan,Na\n2,Na\n");
    assertEquals(Catalog.Type.NUMBER, table.type("x"));
    assertEquals(
        List.of("NaN|Na", "NaN|Na", "2.0|Na"),
        new Reading(table, 1 << 20, List.of("x"), List.of("g")).rows.subList(1999, 2002));
  }

  @Test
  public void aColumnCanBeNumberAndLabelAtOnce() throws IOException {
    assertEquals(
        List.of("7.0|007"), new Reading(open("x\n007\n"), 100, List.of("x"), List.of("x")).rows);
  }

  @Test
  public void numbersEqualParseDoubleBitForBit() throws IOException {
    Random random = new Random(5);
    List<String> texts =
        new ArrayList<>(
            List.of(
                "-0",
                "-0.0",
                "5.",
                ".5",
                "-.5",
                "+1",
                "9007199254740993",
                "4.9e-324",
                "1e-400",
                "1.7976931348623157E308"));
    for (int i = 0; i < 30_000; i++) {
      StringBuilder text = new StringBuilder();
      random.ints(1 + random.nextInt(24), 0, 10).forEach(text::append);
      if (random.nextInt(5) > 0) {
        text.insert(random.nextInt(text.length() + 1), '.');
      }
      texts.add(
          (random.nextBoolean() ? "-" : "")
              + text
              + (random.nextInt(5) == 0 ? "e" + (random.nextInt(560) - 280) : ""));
    }
    List<String> expected =
        texts.stream().map(text -> Double.parseDouble(text) + "|a").collect(Collectors.toList());
    String file = texts.stream().collect(Collectors.joining(";a\n", "x;g\n", ";a"));
    for (String form : List.of(file, file.replace('.', ','))) {
      assertEquals(expected, new Reading(open(form), 200_000, List.of("x"), List.of("g")).rows);
    }
  }
}
