package org.modac.solver.internal.survival;

import java.nio.ByteBuffer;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.modac.solver.internal.block.Block;
import org.modac.solver.internal.sort.BlockBuilder;
import org.modac.solver.internal.sort.RowCodec;
import org.modac.solver.internal.sort.SortPlan;

/**
 * Orders rows by baseline and falling time. Tied rows stay in one file, and rows of weight zero are
 * left behind.
 */
final class TimeSort implements SortPlan {
  private static final long serialVersionUID = 1L;
  private static final int KEY_BYTES = 3 * Integer.BYTES + Long.BYTES;

  private final RowCodec codec;
  private final TimeHistogram histogram;
  private final Cox.Baseline baseline;
  private final int ranges;

  /** Creates a sort that fills at most {@code ranges} files. */
  TimeSort(RowCodec codec, TimeHistogram histogram, Cox.Baseline baseline, int ranges) {
    this.codec = codec;
    this.histogram = histogram;
    this.baseline = baseline;
    this.ranges = ranges;
  }

  /** The key is the range, the baseline, the time and the stratum. */
  @Override
  public Consumer<Block> scatter(BiConsumer<byte[], byte[]> sink) {
    return block -> scatter(block, sink);
  }

  private void scatter(Block block, BiConsumer<byte[], byte[]> sink) {
    IntFunction<byte[]> values = codec.packer(block);
    boolean shared = baseline == Cox.Baseline.COMMON;
    for (int i = 0; i < block.size; i++) {
      if (block.outcomes.weight[i] > 0) {
        int rank = histogram.rankOf(TimeHistogram.labelOf(block, i));
        long time = Times.falling(block.outcomes.second[i]);
        double later = histogram.shareLater(time);
        ByteBuffer key =
            ByteBuffer.allocate(KEY_BYTES)
                .putInt(position(shared ? later : histogram.shareBefore(rank, later), ranges))
                .putInt(shared ? 0 : rank)
                .putLong(time)
                .putInt(rank);
        sink.accept(RowCodec.bytesOf(key), values.apply(i));
      }
    }
  }

  /** Returns the middle of the range in which a share of the rows ends. */
  static int position(double share, int ranges) {
    double range = Math.min(ranges - 1, Math.floor(share * ranges));
    return (int) ((range + 0.5) / ranges * Integer.MAX_VALUE);
  }

  @Override
  public Gatherer gather(Consumer<Block> sink) {
    BlockBuilder builder = new BlockBuilder(codec);
    return new Gatherer() {
      @Override
      public void accept(ByteBuffer key, ByteBuffer value) {
        builder.add(value);
        builder.endUnit(
            histogram.labels.get(key.getInt(key.position() + KEY_BYTES - Integer.BYTES)));
        if (builder.isFull()) {
          builder.flush(sink);
        }
      }

      @Override
      public void finish() {
        builder.flush(sink);
      }
    };
  }
}
