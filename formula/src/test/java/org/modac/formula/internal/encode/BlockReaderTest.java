package org.modac.formula.internal.encode;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNull;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;
import static org.modac.formula.internal.encode.Encoded.Family.BINOMIAL;
import static org.modac.formula.internal.encode.Encoded.Family.GAUSSIAN;
import static org.modac.formula.internal.encode.Encoded.Family.POISSON;
import static org.modac.formula.internal.encode.Encoded.request;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.Test;
import org.modac.solver.ModacException;
import org.modac.solver.internal.block.Block;
import org.modac.solver.internal.design.ModelColumns;
import org.modac.solver.internal.model.Model;
import org.modac.solver.internal.model.ModelBuilder;
import org.modac.solver.internal.usage.UsageException;
import org.modac.table.internal.rows.BadRowException;
import org.modac.table.internal.rows.Catalog;
import org.modac.table.internal.rows.Field;

public class BlockReaderTest {
  private static final String[] PEOPLE = {
    "y,AGE,sex,w,site,", "1,30,F,1,A,1", "0,40,M,0,B,2", "1,50,F,2,A,3"
  };

  @Test
  public void namesKeepTheFormulasSpellingAndTheDotLeavesOutOptions() throws IOException {
    Encoded encoded =
        read(request("Y ~ age + . + AGE:Sex", GAUSSIAN).weights("W").strata("site"), PEOPLE);
    assertEquals(List.of("(Intercept)", "age", "SexM", "age:SexM"), encoded.model.names());
    assertEquals(Map.of("Sex", "sex"), encoded.encoding.factorColumns());
    assertEquals(List.of(1.0, 0.0, 2.0), encoded.weight);
    assertEquals(
        List.of("(Intercept)", "w"),
        read(request("y ~ . - Age - SEX - site", GAUSSIAN), PEOPLE).model.names());
  }

  @Test
  public void givenLevelsMakeAFactorAndBoundIt() throws IOException {
    Model request = request("y ~ age", GAUSSIAN).build();
    assertEquals(
        List.of("(Intercept)", "age30", "age40"),
        read(request.toBuilder().levels(Map.of("AGE", List.of("9", "50.0", "30", "40"))), PEOPLE)
            .model
            .names());
    assertRefused(
        BadRowException.class,
        "Row 3: age is '50'",
        request.toBuilder().levels(Map.of("age", List.of("30", "40"))),
        PEOPLE);
    assertRefused(
        UsageException.class,
        "names sex",
        request.toBuilder().levels(Map.of("sex", List.of("M", "F"))),
        PEOPLE);
    assertRefused(
        UsageException.class,
        "twice",
        request.toBuilder().levels(Map.of("age", List.of("30", "30.0"))),
        PEOPLE);
  }

  @Test
  public void wrongUsesOfAColumnAreRefusedByName() {
    assertRefused(
        ModacException.class, "log(sex) needs numbers", request("y ~ log(sex)", GAUSSIAN), PEOPLE);
    assertRefused(ModacException.class, "sex holds text", request("sex ~ age", GAUSSIAN), PEOPLE);
    assertRefused(
        UsageException.class, "also on the right", request("y ~ Y + age", GAUSSIAN), PEOPLE);
    assertRefused(
        UsageException.class, "cbind(y, w)", request("cbind(y, w) ~ age", POISSON), PEOPLE);
    assertRefused(
        UsageException.class, "Surv(age, y)", request("Surv(age, y) ~ sex", BINOMIAL), PEOPLE);
    assertRefused(UsageException.class, "nothing to estimate", request("y ~ 0", GAUSSIAN), PEOPLE);
  }

  @Test
  public void codesStayTextAndTrailingZerosMerge() throws IOException {
    ModelColumns model =
        read(
                request("y ~ factor(k)", GAUSSIAN),
                "y,k",
                "1,10",
                "1,1.0",
                "1,007",
                "1,1",
                "1,10.00",
                "1,7")
            .model;
    assertEquals(List.of("1", "007", "7", "10"), model.levels("factor(k)"));
    assertTrue(model.warnings().get(0).toString().contains("'007' and '7'"));
  }

  @Test
  public void decimalCommasMergeOnlyInNumericColumns() {
    LabelColumn numeric =
        new LabelColumn(
            "k",
            0,
            new Field("k", Field.Use.LABEL, Catalog.Type.NUMBER),
            List.of("1,0", "2,50", "3,000"));
    assertEquals(List.of("1", "2.5", "3,000"), numeric.given);
    assertEquals(
        "250.0",
        new LabelColumn("k", 0, new Field("k", Field.Use.LABEL), List.of()).level("250.0"));
  }

  @Test
  public void binaryResponsesFindTheirEvent() throws IOException {
    Model request = request("y ~ 1", BINOMIAL).build();
    assertBinary(
        read(request.toBuilder(), "y", "yes", "no"), List.of("no", "yes"), List.of(1.0, 0.0));
    assertBinary(
        read(request.toBuilder().levels(Map.of("y", List.of("yes", "no"))), "y", "yes"),
        List.of("yes", "no"),
        List.of(0.0));
    assertBinary(
        read(request.toBuilder(), "y", "10", "10.0", "2"),
        List.of("2", "10"),
        List.of(1.0, 1.0, 0.0));
    assertBinary(
        read(request.toBuilder(), "y", "1", "0", "0.25"), List.of(), List.of(1.0, 0.0, 0.25));
    assertBinary(
        read(request("y == 'a' ~ 1", BINOMIAL), "y", "a", "b", "c"),
        List.of(),
        List.of(1.0, 0.0, 0.0));
    assertBinary(read(request.toBuilder(), "y", "yes"), List.of("yes"), List.of(0.0));
  }

  @Test
  public void aThirdLabelIsNeverSkipped() {
    MemoryCatalog table = MemoryCatalog.of("y", "b", "a", "c");
    String message =
        assertThrows(
                ModacException.class,
                () -> new Encoded(request("y ~ 1", BINOMIAL), table, BadRows.SKIP))
            .getMessage();
    assertTrue(message, message.contains("y has more than two values ('a', 'b', 'c')"));
  }

  @Test
  public void countsBecomeSharesAndWeights() throws IOException {
    Encoded encoded =
        read(request("cbind(s, n - s) ~ 1", BINOMIAL).weights("w"), "s,n,w", "1,4,2", "0,0,1");
    assertEquals(List.of(0.25, 0.0), encoded.response);
    assertEquals(List.of(8.0, 0.0), encoded.weight);
  }

  @Test
  public void badRowsNameColumnAndValue() {
    String[] table = {"y,x,big", "-3,0,1e200"};
    assertRefused(
        BadRowException.class, "y is -3, which is negative; ", request("y ~ x", POISSON), table);
    assertRefused(
        BadRowException.class,
        "log(x) is infinite where x is 0",
        request("y ~ log(x)", GAUSSIAN),
        table);
    assertRefused(
        BadRowException.class,
        "undefined where y is -3",
        request("x ~ I(log(y) > 0)", GAUSSIAN),
        table);
    assertRefused(
        BadRowException.class, "weight y is -3", request("x ~ 1", GAUSSIAN).weights("y"), table);
    assertRefused(BadRowException.class, "y is -3", request("cbind(x, y) ~ 1", BINOMIAL), table);
    assertRefused(BadRowException.class, "too large", request("y ~ big:abs(big)", GAUSSIAN), table);
    assertRefused(
        BadRowException.class, "not finite", request("y ~ x", GAUSSIAN), "y,x", "1,1e999");
  }

  @Test
  public void droppedRowsAreCountedAndAddNoLevel() throws IOException {
    List<String> lines =
        new ArrayList<>(List.of("y,g,x", "NA,missing,1", "oops,text,1", "1,a,1", "2,b,2"));
    lines.addAll(Collections.nCopies(6, "1,bad,0"));
    Encoded encoded =
        new Encoded(
            request("y ~ g + g:log(x)", GAUSSIAN),
            MemoryCatalog.of(lines.toArray(new String[0])),
            BadRows.SKIP);
    BlockReader reader = encoded.reader;
    assertEquals(List.of("a", "b"), encoded.model.levels("g"));
    assertEquals(
        List.of(10L, 1L, 7L),
        List.of(reader.rowsRead(), reader.rowsMissing(), reader.rowsSkipped()));
    assertEquals(5, reader.skippedExamples().size());
  }

  @Test
  public void unlikeInRARemovedColumnDropsNoRow() throws IOException {
    assertEquals(List.of(5.0), read(request("y ~ . - z", GAUSSIAN), "y,x,z", "5,1,NA").response);
  }

  @Test
  public void blocksKeepToTheirBytesAndReportProgress() throws IOException {
    MemoryCatalog table = MemoryCatalog.of(numbered(9000));
    Encoding encoding = Encoding.bind(request("y ~ id", GAUSSIAN).strata("g").build(), table);
    BlockReader reader =
        new BlockReader(
            encoding, table.rows(encoding.fields()), Integer.MAX_VALUE, 40_000, BadRows.FAIL);
    List<Long> reports = new ArrayList<>();
    reader.onProgress(() -> reports.add(reader.rowsRead()));
    int id = 0;
    for (Block block = reader.next(); block != null; block = reader.next()) {
      assertTrue(block.dense.length * 5 * Double.BYTES <= 40_000);
      for (int row = 0; row < block.size; row++, id++) {
        assertArrayEquals(new double[] {1, id}, block.dense[row], 0);
        assertEquals("g" + id % 200, block.strata.names.get(block.strata.codes[row]));
      }
    }
    assertEquals(9000, id);
    assertEquals(List.of(4096L, 8192L), reports);
    assertNull(reader.next());
  }

  @Test
  public void tooManyLevelsAreRefusedAtOnce() throws IOException {
    MemoryCatalog table = MemoryCatalog.of(numbered(12_000));
    for (Map.Entry<String, Long> limit :
        Map.of("factor(id)", 10_000L, "g:factor(id)", 99L).entrySet()) {
      Encoding encoding = Encoding.bind(request("y ~ " + limit.getKey(), GAUSSIAN).build(), table);
      BlockReader reader =
          new BlockReader(
              encoding, table.rows(encoding.fields()), 20_000, Long.MAX_VALUE, BadRows.SKIP);
      String message = assertThrows(ModacException.class, reader::next).getMessage();
      assertTrue(message, message.contains(limit.getKey()) && message.contains("levels"));
      assertEquals(limit.getValue().longValue(), reader.rowsRead());
    }
  }

  @Test
  public void theDeepestFormulaTravelsAndIsComputed() throws IOException {
    Encoded encoded =
        read(request("y ~ " + "abs(".repeat(199) + "age" + ")".repeat(199), GAUSSIAN), PEOPLE);
    assertEquals(List.of(30.0, 40.0, 50.0), encoded.column(1));
  }

  private static String[] numbered(int rows) {
    return Stream.concat(
            Stream.of("y,id,g"), IntStream.range(0, rows).mapToObj(i -> "1," + i + ",g" + i % 200))
        .toArray(String[]::new);
  }

  private static Encoded read(ModelBuilder request, String... lines) throws IOException {
    return new Encoded(request, MemoryCatalog.of(lines), BadRows.FAIL);
  }

  private static void assertBinary(Encoded encoded, List<String> levels, List<Double> response) {
    assertEquals(levels, encoded.encoding.responseLevels());
    assertEquals(response, encoded.response);
  }

  private static void assertRefused(
      Class<? extends ModacException> type, String phrase, ModelBuilder request, String... lines) {
    String message = assertThrows(type, () -> read(request, lines)).getMessage();
    assertTrue(message, message.contains(phrase));
  }
}
