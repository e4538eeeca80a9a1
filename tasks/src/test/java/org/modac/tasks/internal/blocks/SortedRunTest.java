package org.modac.tasks.internal.blocks;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import org.junit.Test;
import org.modac.solver.internal.sort.SortPlan;

public class SortedRunTest {
  private static final int TASKS = 7;

  @Test
  public void runsAreSortedStablyAndNoChunkServesTwoReducers() {
    Random random = new Random(1);
    List<byte[]> chunks = new ArrayList<>();
    SortedRun run = new SortedRun(5000, TASKS, chunks::add);
    int rows = SortedRun.BYTES / 400;
    for (int i = 0; i < rows; i++) {
      run.add(
          ByteBuffer.allocate(5)
              .putInt(random.nextInt(32) << 26)
              .put((byte) (random.nextInt(4) << 6))
              .array(),
          ByteBuffer.allocate(900).putInt(i).array());
    }
    run.flush();
    BitSet seen = new BitSet();
    int runs = 1;
    byte[] before = {};
    for (byte[] chunk : chunks) {
      assertTrue(chunk.length <= 5000);
      int task =
          SortPlan.taskOf(ByteBuffer.wrap(Chunk.keyOf(chunk, 0, 0).getBytes()).getInt(), TASKS);
      for (int row = 0; row < chunk.length; row = Chunk.end(chunk, row)) {
        assertEquals(task, SortPlan.taskOf(Chunk.position(chunk, row), TASKS));
        byte[] keyAndNumber =
            Arrays.copyOfRange(chunk, Chunk.keyStart(row), Chunk.keyEnd(chunk, row) + 4);
        runs += Arrays.compareUnsigned(before, keyAndNumber) < 0 ? 0 : 1;
        before = keyAndNumber;
        seen.set(ByteBuffer.wrap(keyAndNumber).getInt(5));
      }
    }
    assertEquals(3, runs);
    assertEquals(rows, seen.cardinality());
  }
}
