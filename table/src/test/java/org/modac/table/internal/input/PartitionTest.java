package org.modac.table.internal.input;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.io.File;
import java.io.IOException;
import java.util.List;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.modac.table.internal.rows.Catalog;
import org.modac.table.internal.rows.Field;
import org.modac.table.internal.rows.ReadOptions;

public class PartitionTest {
  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  private File at(String path) {
    return new File(folder.getRoot(), path);
  }

  private Table open(String path) throws IOException {
    return Reading.open(ReadOptions.withDefaults(), at(path));
  }

  @Test
  public void duckDbsNullFolderIsMissingAndFoldersShareANotation() throws IOException {
    Reading.write(at("g=NULL/day=02-01-1970/part"), "x,h\n1,p\n");
    Reading.write(at("g=true/day=13-01-1970/part"), "x,h\n2,p\n");
    Table table = open("");
    List<Field> fields =
        List.of(
            table.field("day", Field.Use.NUMBER, table.type("day")),
            table.field("g", Field.Use.LABEL, table.type("g")));
    assertEquals(List.of("1.0|<missing>", "12.0|true"), new Reading(table, 99, fields).rows);
    assertTrue(table.notes().toString(), table.notes().toString().contains("g is missing: 1."));
  }

  @Test
  public void foldersAreColumnsOfEveryFormat() throws IOException {
    Reading.write(at("run=1/site=A%2FB+%C3%A9 5%/year=2020/part"), "x,g\n1,p\n");
    Writers.avro(
        at("run=1/site=C/year=2021/part"),
        "null",
        List.of(List.of("q", 2)),
        "g='string'",
        "x='int'");
    Writers.parquet(
        at("run=1/site=__HIVE_DEFAULT_PARTITION__/year=__HIVE_DEFAULT_PARTITION__/part"),
        "SNAPPY",
        List.of(List.of(3, "p")),
        "required int32 x; required binary g;");
    for (String input : List.of("run=1", "run=1/site=*/*")) {
      Table table = open(input);
      assertEquals(List.of("x", "g", "site", "year"), table.columns());
      assertEquals(Catalog.Type.NUMBER, table.type("YEAR"));
      assertEquals(Catalog.Type.TEXT, table.type("site"));
      for (long size : new long[] {3, 1 << 20}) {
        assertEquals(
            List.of("2020.0|1.0|A/B+\u00e9 5%|p|1", "2021.0|2.0|C|q|1", "NaN|3.0|<missing>|p|1"),
            new Reading(table, size, List.of("year", "x"), List.of("site", "g", "run")).rows);
        assertEquals(
            List.of("2020", "2021", "<missing>"),
            new Reading(table, size, List.of(), List.of("year")).rows);
      }
    }
  }

  @Test
  public void allFoldersDecideTheType() throws IOException {
    for (String site : List.of("1", "2", "3", "x")) {
      Reading.write(at("day=2024-01-05/site=" + site + "/part"), "y\n1\n");
    }
    Table table = open("");
    assertEquals(Catalog.Type.TEXT, table.type("site"));
    Reading reading =
        new Reading(
            table,
            1 << 20,
            List.of(
                new Field("day", Field.Use.NUMBER, table.type("day")),
                new Field("site", Field.Use.NUMBER)));
    assertEquals(List.of("19727.0|1.0", "19727.0|2.0", "19727.0|3.0"), reading.rows);
    assertTrue(reading.errors.get(0), reading.errors.get(0).contains("column 'site' holds 'x'"));
  }

  @Test
  public void aColumnInTheFileOutranksTheFolder() throws IOException {
    Reading.write(at("site=A/part"), "Site,y\nB,1\n");
    assertEquals(List.of("B"), new Reading(open(""), 100, List.of(), List.of("site")).rows);
    assertTrue(open("").notes().toString().contains("the values in the files are used"));
  }
}
