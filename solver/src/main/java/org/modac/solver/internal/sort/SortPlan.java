package org.modac.solver.internal.sort;

import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.modac.solver.internal.block.Block;

/** How rows are shuffled into an order that later passes need. It travels to every task. */
public interface SortPlan extends Serializable {
  /**
   * Begins the work of one task, which takes its blocks in order and gives the sink keys and
   * values. These are sorted by the keys' unsigned bytes. The first four are a position of at least
   * 0, by which they are dealt to tasks. No key may be the beginning of a longer one.
   */
  Consumer<Block> scatter(BiConsumer<byte[], byte[]> sink);

  /** Begins the work of one task, which hands blocks of sorted rows to the sink. */
  Gatherer gather(Consumer<Block> sink);

  /** Turns sorted rows back into blocks. */
  interface Gatherer {
    /** Takes the next row. The buffers are valid only during the call. */
    void accept(ByteBuffer key, ByteBuffer value);

    void finish();
  }

  /** Returns the task of a position. Tasks take consecutive ranges of them. */
  static int taskOf(int position, int tasks) {
    return (int) (((long) position * tasks) >> 31);
  }

  /** Returns bits that sort, unsigned, as the number does. */
  static long sortable(double value) {
    long bits = Double.doubleToLongBits(value + 0.0);
    return bits < 0 ? ~bits : bits ^ Long.MIN_VALUE;
  }
}
