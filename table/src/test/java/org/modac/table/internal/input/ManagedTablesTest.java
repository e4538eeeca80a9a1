package org.modac.table.internal.input;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;
import static org.modac.table.internal.input.TypedFilesTest.assertRefused;

import java.io.File;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.modac.table.internal.rows.ReadOptions;

public class ManagedTablesTest {
  private static final String ROWS = "y\n1\n";

  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  private File at(String name) {
    return new File(folder.getRoot(), name);
  }

  private Table open(String name) throws IOException {
    return Reading.open(ReadOptions.withDefaults(), at(name));
  }

  @Test
  public void everyWayIntoATableIsRefusedButTheNameOfAFile() throws IOException {
    Map<String, String> logs =
        Map.of(
            "_delta_log/0.json", "Delta Lake",
            ".hoodie/hoodie.properties", "Hudi",
            "metadata/v1.metadata.json", "Iceberg",
            "metadata/00001-5e3f.gz.metadata.json", "Iceberg",
            "_spark_metadata/0", "Spark stream");
    for (Map.Entry<String, String> log : logs.entrySet()) {
      String table = folder.newFolder().getName();
      Reading.write(at(table + "/" + log.getKey()), "{}");
      File file = Reading.write(at(table + "/2024/01/site=A/part"), ROWS);
      for (String part : List.of("", "/2024/01", "/2024/01/site=A", "/*/*/*/p*", "/2024/0[1]")) {
        assertRefused(log.getValue(), () -> open(table + part));
      }
      Files.createSymbolicLink(at(table + "-link").toPath(), file.toPath().getParent());
      assertRefused(log.getValue(), () -> open(table + "-link"));
      String notes = open(table + "/2024/01/site=A/part").notes().toString();
      assertTrue(notes, notes.contains(log.getValue()) && notes.contains("the 1 file of it"));
    }
  }

  @Test
  public void everyWayIntoATransactionalHiveTableIsRefused() throws IOException {
    Reading.write(at("hive/site=A/000000_0"), ROWS);
    Reading.write(at("hive/site=A/delta_0000001_0000001_0000/bucket_0"), ROWS);
    for (String part : List.of("", "/*/0*", "/*/*/bucket*", "/site=A/delta_0000001_0000001_0000")) {
      assertRefused("transactional Hive", () -> open("hive" + part));
    }
  }

  @Test
  public void aNeighbourOfATableIsRead() throws IOException {
    Reading.write(at("store/logged/_delta_log/0.json"), "{}");
    Reading.write(at("store/metadata/study.metadata.json"), "{}");
    Reading.write(at("store/export/part"), ROWS);
    assertEquals(List.of(), open("store/export").notes());
    assertEquals(1, open("store/ex*/*").files().size());
  }

  @Test
  public void foldersThatTheUserMayNotReadArePassedOver() throws IOException {
    try (RawLocalFileSystem closedAbove =
        new RawLocalFileSystem() {
          @Override
          public boolean exists(Path path) throws IOException {
            if (!path.toString().startsWith("/bucket/mine/")) {
              throw new AccessDeniedException(path.toString());
            }
            return path.toString().equals("/bucket/mine/logged/.hoodie");
          }
        }) {
      ManagedTables tables = new ManagedTables();
      assertEquals(Optional.empty(), tables.tableAround(closedAbove, new Path("/bucket/mine/a")));
      assertTrue(tables.tableAround(closedAbove, new Path("/bucket/mine/logged/a")).isPresent());
    }
  }

  @Test
  public void unfinishedWritesAreCountedAndUnderscoredPartitionsRead() throws IOException {
    for (String name : List.of("_c0=1/a", "_c0=2/a", "_c0=2/b._COPYING_", "_temporary/0/a")) {
      Reading.write(at("table/" + name), ROWS);
    }
    for (String input : List.of("table", "table/*/*")) {
      assertEquals(2, open(input).files().size());
      String notes = open(input).notes().toString();
      assertTrue(notes, notes.contains("Left out 2 unfinished writes"));
    }
  }
}
