package org.modac.solver.internal.survival;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.modac.solver.internal.block.Block;
import org.modac.solver.internal.block.Labels;
import org.modac.solver.internal.block.Outcomes;
import org.modac.solver.internal.block.Visits;
import org.modac.solver.internal.sort.BlockBuilder;
import org.modac.solver.internal.sort.RowCodec;
import org.modac.solver.internal.sort.SortPlan;

/**
 * Writes each row once for each of its {@linkplain Change changes}, by stratum, level of {@code
 * strata()} and falling time. A level stays in one file, and so does one time of a stratum.
 *
 * <p>In the sorted blocks a row's visit has the change as its time, and as its subject the unit
 * whose score residuals are to be added up.
 */
final class IntervalSort implements SortPlan {
  private static final long serialVersionUID = 1L;

  /** Rows without a cluster are named by so many bytes of the SHA-256 of their values. */
  private static final int DIGEST_BYTES = 18;

  private final RowCodec codec;
  private final TimeHistogram histogram;
  private final boolean namesUnits;
  private final int ranges;

  /** Creates a sort that fills at most {@code ranges} files. */
  IntervalSort(RowCodec codec, TimeHistogram histogram, boolean namesUnits, int ranges) {
    this.codec = codec;
    this.histogram = histogram;
    this.namesUnits = namesUnits;
    this.ranges = ranges;
  }

  @Override
  public Consumer<Block> scatter(BiConsumer<byte[], byte[]> sink) {
    MessageDigest digest = sha256();
    return block -> {
      IntFunction<byte[]> packer = codec.packer(block);
      Outcomes outcomes = block.outcomes;
      for (int i = 0; i < block.size; i++) {
        if (Times.isAtRisk(outcomes, i)) {
          int rank = histogram.rankOf(TimeHistogram.labelOf(block, i));
          String level = outcomes.baselines == null ? "" : outcomes.baselines.nameOf(i);
          byte[] row = packer.apply(i);
          byte[] unit =
              Texts.pack(namesUnits ? unitOf(outcomes, i, rank + " " + level, row, digest) : "");
          byte[] value =
              RowCodec.bytesOf(ByteBuffer.allocate(unit.length + row.length).put(unit).put(row));
          for (Change change : Change.values()) {
            if (change != Change.FAILS || outcomes.response[i] != 0) {
              sink.accept(keyOf(rank, level, change.time(outcomes, i), change), value);
            }
          }
        }
      }
    };
  }

  /** Equal rows of one baseline have equal residuals, so they may share a name. */
  private static String unitOf(
      Outcomes outcomes, int row, String baseline, byte[] values, MessageDigest digest) {
    if (outcomes.visits != null) {
      return outcomes.visits.subjects.nameOf(row);
    }
    digest.update(Texts.pack(baseline));
    return Base64.getEncoder().encodeToString(Arrays.copyOf(digest.digest(values), DIGEST_BYTES));
  }

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java platform has SHA-256", e);
    }
  }

  private byte[] keyOf(int rank, String level, long time, Change change) {
    double within =
        level.isEmpty()
            ? histogram.shareLater(time)
            : Texts.position(level) / (double) Integer.MAX_VALUE;
    byte[] name = Texts.pack(level);
    return RowCodec.bytesOf(
        ByteBuffer.allocate(2 * Integer.BYTES + name.length + Long.BYTES + 1)
            .putInt(TimeSort.position(histogram.shareBefore(rank, within), ranges))
            .putInt(rank)
            .put(name)
            .putLong(time)
            .put(change.code()));
  }

  @Override
  public Gatherer gather(Consumer<Block> sink) {
    return new Changes(sink);
  }

  private final class Changes implements Gatherer {
    private final Consumer<Block> sink;
    private final BlockBuilder builder = new BlockBuilder(codec);
    private final List<String> levels = new ArrayList<>();
    private final List<String> units = new ArrayList<>();
    private final List<Byte> changes = new ArrayList<>();

    Changes(Consumer<Block> sink) {
      this.sink = sink;
    }

    @Override
    public void accept(ByteBuffer key, ByteBuffer value) {
      key.getInt();
      String stratum = histogram.labels.get(key.getInt());
      levels.add(Texts.unpack(key));
      key.getLong();
      changes.add(key.get());
      units.add(Texts.unpack(value));
      builder.add(value);
      builder.endUnit(stratum);
      if (builder.isFull()) {
        finish();
      }
    }

    @Override
    public void finish() {
      builder.flush(
          block -> {
            Visits visits =
                new Visits(Labels.of(units), changes.stream().mapToDouble(code -> code).toArray());
            sink.accept(
                new Block(
                    block.size,
                    block.denseColumns,
                    block.dense,
                    block.coded,
                    block.outcomes.withVisits(visits).withBaselines(Labels.of(levels)),
                    block.strata));
          });
      levels.clear();
      units.clear();
      changes.clear();
    }
  }
}
