package org.modac.formula.internal.encode;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.modac.formula.internal.encode.Encoded.Family;
import org.modac.solver.ModacException;
import org.modac.table.internal.input.Table;
import org.modac.table.internal.rows.ReadOptions;
import org.modac.table.internal.rows.Rows;

public class SubsetTest {
  private static final MemoryCatalog TABLE =
      MemoryCatalog.of(
          "y,x,kind,adult",
          "1,-1,c,FALSE",
          "2,1,a,TRUE",
          "3,2,b,TRUE",
          "NA,3,a,TRUE",
          "5,NA,b,NA",
          "NA,0,NA,FALSE");

  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  @Test
  public void falseAndMissingConditionsAreCountedApartAndNotChecked() throws IOException {
    for (String condition : List.of("X > 0", "adult", "adult == TRUE & kind != 'c'")) {
      Encoded encoded = encode("y ~ log(x) + kind", Family.GAUSSIAN, condition);
      assertEquals(List.of(2.0, 3.0), encoded.response);
      assertEquals(List.of("(Intercept)", "log(x)", "kindb"), encoded.model.names());
      assertEquals(3, encoded.reader.rowsExcluded());
      assertEquals(1, encoded.reader.rowsMissing());
    }
  }

  @Test
  public void aColumnOfTheConditionMayBeMissingAndStaysInTheDot() throws IOException {
    assertEquals(List.of(5.0), encode("y ~ 1", Family.GAUSSIAN, "is.na(x)").response);
    assertTrue(encode("y ~ .", Family.GAUSSIAN, "x > 0").model.names().contains("x"));
  }

  @Test
  public void theLabelsOfAResponseComeFromTheSubsetOrTheFormula() throws IOException {
    assertEquals(
        List.of("a", "b"),
        encode("kind ~ 1", Family.BINOMIAL, "kind != 'c'").encoding.responseLevels());
    assertEquals(
        List.of(1.0, 0.0, 1.0),
        encode("factor(kind, levels = c('b', 'a')) ~ 1", Family.BINOMIAL, "adult").response);
  }

  @Test
  public void whatCouldDifferFromRIsRefused() {
    assertRefused("y ~ x", "kind = 'a'", "of --subset");
    assertRefused("y ~ x", "x + 1", "no condition");
    assertRefused("y ~ x", "x", "comparison");
    assertRefused("y ~ as.numeric(kind)", "adult", "levels");
    assertRefused("y ~ as.numeric(factor(x))", "adult", "levels");
    assertRefused("y ~ relevel(factor(x), ref = 2)", "adult", "position");
    assertRefused("y ~ relevel(kind, ref = 'A')", "adult", "No row has");
    assertRefused("y ~ factor(x, labels = c('u', 'v'))", "adult", "needs its levels");
    assertRefused("y ~ log(factor(x))", "adult", "numbers are needed");
  }

  @Test
  public void foldersAreRuledOutOnlyIfNoRowCouldBeKept() {
    MemoryCatalog folders = MemoryCatalog.of("site,year", "A,2020");
    assertFalse(Subset.folderTest("x > 0 & (site == 'B' | year < 2020)").test(folders));
    assertTrue(Subset.folderTest("site == 'B' | x > 0").test(folders));
    assertTrue(Subset.folderTest("!(site == 'A' & x > 0)").test(folders));
    assertTrue(Subset.folderTest("year %in% 2019:2021").test(folders));
  }

  @Test
  public void neitherAFolderNorABadNumberOutsideTheSubsetIsSeen() throws IOException {
    Files.write(file("year=2019"), new byte[] {'P', 'A', 'R', '1', 0, 0, 0});
    Files.writeString(
        file("year=2020"),
        "y,day\n1,2020-03-01\n2,2020-03-02\n3,2020-03-03\noops,2020-01-01\noops,2020-05-01\n");
    String condition = "year > 2019 & day >= '2020-03-02'";
    Table table =
        Table.open(
            new Configuration(),
            List.of(folder.getRoot().toString()),
            ReadOptions.withDefaults(),
            Subset.folderTest(condition));
    assertEquals(1, table.unopened());
    Encoding encoding =
        Encoding.bind(Encoded.request("y ~ 1", Family.GAUSSIAN).subset(condition).build(), table);
    try (Rows rows = table.rows(encoding.fields())) {
      BlockReader reader = new BlockReader(encoding, rows, 10, Long.MAX_VALUE, BadRows.SKIP);
      assertEquals(2, reader.next().size);
      assertEquals(2, reader.rowsExcluded());
      assertEquals(1, reader.rowsSkipped());
    }
  }

  private Path file(String partition) throws IOException {
    return folder.newFolder(partition).toPath().resolve("part-0");
  }

  private static void assertRefused(String formula, String condition, String phrase) {
    String message =
        assertThrows(ModacException.class, () -> encode(formula, Family.GAUSSIAN, condition))
            .getMessage();
    assertTrue(message, message.contains(phrase));
  }

  private static Encoded encode(String formula, Family family, String condition)
      throws IOException {
    return new Encoded(Encoded.request(formula, family).subset(condition), TABLE, BadRows.FAIL);
  }
}
