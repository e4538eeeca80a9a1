package org.modac.mapper.internal.pass;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.BytesWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.mrunit.mapreduce.MapDriver;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.modac.avro.internal.records.TallyRecord;
import org.modac.formula.internal.encode.BadRows;
import org.modac.solver.internal.repeated.SubjectRows;
import org.modac.tasks.internal.blocks.Batch;
import org.modac.tasks.internal.blocks.Chunk;
import org.modac.tasks.internal.task.Parcel;

public class RowMapperTest {
  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  @Test
  public void aChunkHoldsEachSubjectsRowsInOrderOfTime() throws IOException {
    List<String> chunks = responses(10_000);
    assertTrue(chunks.toString(), Set.of(List.of("35142"), List.of("42351")).contains(chunks));
  }

  @Test
  public void aRowLargerThanAChunkTravelsAlone() throws IOException {
    List<String> chunks = responses(0);
    assertEquals(5, chunks.size());
    assertEquals(responses(10_000).get(0), String.join("", chunks));
  }

  @Test
  public void chunksShrinkAsRunsMultiply() {
    assertEquals(16 << 10, RowMapper.chunkBytes(1_000_000, 10, 2));
    // Ten billion rows make half a million runs, so each row must travel alone.
    assertTrue(RowMapper.chunkBytes(10_000_000_000L, 10, 20_000) < 100);
  }

  private List<String> responses(int chunkBytes) throws IOException {
    SubjectRows rows = new SubjectRows();
    MapDriver<NullWritable, Batch, BytesWritable, BytesWritable> driver =
        MapDriver.newMapDriver(new RowMapper());
    Parcel.send(
        driver.getConfiguration(),
        new Path(folder.getRoot().toURI().resolve("spec")),
        new PassSpec(null, BadRows.FAIL, 5, 1 << 20, rows.order).withChunkBytes(chunkBytes));
    driver.withInput(NullWritable.get(), new Batch(0, rows.frame.block(0, 5), null));
    driver.withInput(
        NullWritable.get(), new Batch(0, null, new TallyRecord(5L, 0L, 0L, List.of(), 0L, 0L)));
    List<String> chunks = new ArrayList<>();
    for (var pair : driver.run()) {
      byte[] chunk = pair.getSecond().copyBytes();
      assertEquals(Chunk.keyOf(chunk, 0, chunks.size()), pair.getFirst());
      StringBuilder responses = new StringBuilder();
      for (int row = 0; row < chunk.length; row = Chunk.end(chunk, row)) {
        // The response follows the byte that says which outcomes there are.
        responses.append((int) ByteBuffer.wrap(chunk).getDouble(Chunk.keyEnd(chunk, row) + 1));
      }
      chunks.add(responses.toString());
    }
    return chunks;
  }
}
