package org.modac.reducer.internal.sort;

import static org.junit.Assert.assertEquals;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.BytesWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.mrunit.mapreduce.ReduceDriver;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.modac.solver.internal.block.Block;
import org.modac.solver.internal.repeated.SubjectRows;
import org.modac.solver.internal.sort.SortPlan;
import org.modac.tasks.internal.blocks.Batch;
import org.modac.tasks.internal.blocks.Chunk;
import org.modac.tasks.internal.blocks.SortSpec;
import org.modac.tasks.internal.task.Parcel;

public class GatherReducerTest {
  @Rule public final TemporaryFolder folder = new TemporaryFolder();

  private static final class Spec implements SortSpec {
    private static final long serialVersionUID = 1L;

    private final SortPlan order = new SubjectRows().order;

    @Override
    public SortPlan order() {
      return order;
    }
  }

  @Test
  public void sortedRowsComeBackAsABlockOfWholeSubjects() throws IOException {
    SubjectRows rows = new SubjectRows();
    ReduceDriver<BytesWritable, BytesWritable, NullWritable, Batch> driver =
        ReduceDriver.newReduceDriver(new GatherReducer());
    Parcel.send(
        driver.getConfiguration(), new Path(folder.getRoot().toURI().resolve("spec")), new Spec());
    Map<BytesWritable, BytesWritable> shuffled = new TreeMap<>();
    rows.order
        .scatter(
            (key, value) -> {
              byte[] chunk = new byte[Chunk.ROW_HEADER_BYTES + key.length + value.length];
              Chunk.put(chunk, 0, key, value);
              shuffled.put(Chunk.keyOf(chunk, 0, shuffled.size()), new BytesWritable(chunk));
            })
        .accept(rows.frame.block(0, 5));
    shuffled.forEach((key, value) -> driver.withInput(key, List.of(value)));
    Block block = driver.run().get(0).getSecond().block();
    assertEquals(5, block.size);
    for (int i = 0; i < block.size; i++) {
      double response = block.outcomes.response[i];
      assertEquals(10 * response, block.dense[i][1], 0);
      assertEquals(
          List.of(response % 2 == 1 ? "u" : "v"),
          block.coded.get(0).columns.get(block.coded.get(0).codes[i]).levels());
    }
    assertEquals(
        block.outcomes.response[0] % 2 == 1 ? 3 : 2, block.outcomes.visits.endOf(0, block.size));
  }
}
