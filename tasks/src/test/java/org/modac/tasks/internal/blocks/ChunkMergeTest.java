package org.modac.tasks.internal.blocks;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.hadoop.io.BytesWritable;
import org.junit.Test;
import org.modac.solver.internal.sort.SortPlan;

public class ChunkMergeTest {
  private final List<Long> merged = new ArrayList<>();

  /** A row is a position, one more byte of key, and a value that numbers it by split and place. */
  @Test
  public void overlappingRunsComeOutAsAStableSortWouldLeaveThem() {
    Random random = new Random(1);
    List<Long> all = new ArrayList<>();
    SortedMap<BytesWritable, byte[]> shuffled = new TreeMap<>();
    for (int run = 0; run < 12; run++) {
      long[] rows = new long[200];
      for (int i = 0; i < rows.length; i++) {
        rows[i] =
            (long) random.nextInt(20) << 32 | (long) (random.nextInt(4) << 6) << 24 | all.size();
        all.add(rows[i]);
      }
      Arrays.sort(rows);
      int first = 0;
      while (first < rows.length) {
        int last = Math.min(rows.length, first + 1 + random.nextInt(30));
        byte[] chunk = pack(Arrays.copyOfRange(rows, first, last));
        shuffled.put(Chunk.keyOf(chunk, run / 3, shuffled.size()), chunk);
        first = last;
      }
    }
    ChunkMerge merge = new ChunkMerge(new Collector());
    shuffled.forEach((key, chunk) -> merge.add(Chunk.originOf(key), chunk));
    assertTrue("Rows must not wait for the end", merged.size() > all.size() - 12 * 30);
    merge.finish();
    Collections.sort(all);
    assertEquals(all, merged);
  }

  private static byte[] pack(long[] rows) {
    byte[] chunk = new byte[rows.length * (Chunk.ROW_HEADER_BYTES + Long.BYTES)];
    int at = 0;
    for (long row : rows) {
      byte[] bytes = ByteBuffer.allocate(Long.BYTES).putLong(row).array();
      at = Chunk.put(chunk, at, Arrays.copyOf(bytes, 5), Arrays.copyOfRange(bytes, 5, 8));
    }
    return chunk;
  }

  private final class Collector implements SortPlan.Gatherer {
    @Override
    public void accept(ByteBuffer key, ByteBuffer value) {
      merged.add(ByteBuffer.allocate(Long.BYTES).put(key).put(value).getLong(0));
    }

    @Override
    public void finish() {
      // Every row is already in the list.
    }
  }
}
