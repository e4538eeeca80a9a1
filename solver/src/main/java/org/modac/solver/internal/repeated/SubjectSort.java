package org.modac.solver.internal.repeated;

import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.modac.solver.internal.block.Block;
import org.modac.solver.internal.block.Visits;
import org.modac.solver.internal.sort.BlockBuilder;
import org.modac.solver.internal.sort.RowCodec;
import org.modac.solver.internal.sort.SortPlan;

/** Brings each subject's rows together, in order of time. Rows of weight zero are left behind. */
final class SubjectSort implements SortPlan {
  private static final long serialVersionUID = 1L;

  private final RowCodec codec;
  private final Schedule schedule;
  private final Marginal.Times times;

  SubjectSort(RowCodec codec, Schedule schedule, Marginal.Times times) {
    this.codec = codec;
    this.schedule = schedule;
    this.times = times;
  }

  /** The key is a hash of the next two parts, the stratum, the subject and the time. */
  @Override
  public Consumer<Block> scatter(BiConsumer<byte[], byte[]> sink) {
    return block -> scatter(block, sink);
  }

  private void scatter(Block block, BiConsumer<byte[], byte[]> sink) {
    IntFunction<byte[]> values = codec.packer(block.perCopy());
    Visits visits = block.outcomes.visits;
    for (int i = 0; i < block.size; i++) {
      if (block.outcomes.weight[i] > 0) {
        String stratumName =
            block.strata == null ? "" : block.strata.names.get(block.strata.codes[i]);
        String subjectName = visits.subjects.names.get(visits.subjects.codes[i]);
        byte[] stratum = stratumName.getBytes(StandardCharsets.UTF_8);
        byte[] subject = subjectName.getBytes(StandardCharsets.UTF_8);
        // Fibonacci hashing spreads consecutive identifiers over the whole range.
        int position = ((stratumName.hashCode() * 31 + subjectName.hashCode()) * 0x9E3779B9) >>> 1;
        ByteBuffer key =
            ByteBuffer.allocate(3 * Integer.BYTES + stratum.length + subject.length + Long.BYTES);
        key.putInt(position)
            .putInt(stratum.length)
            .put(stratum)
            .putInt(subject.length)
            .put(subject)
            .putLong(SortPlan.sortable(visits.times[i]));
        // A correlation needs each of a subject's rows, so equal rows are written out.
        for (long copy = 0; copy < block.outcomes.copies(i); copy++) {
          sink.accept(RowCodec.bytesOf(key), values.apply(i));
        }
      }
    }
  }

  @Override
  public Gatherer gather(Consumer<Block> sink) {
    return new Subjects(sink);
  }

  private final class Subjects implements Gatherer {
    private final Consumer<Block> sink;
    private final BlockBuilder builder = new BlockBuilder(codec);
    private final char[] pattern = new char[times == Marginal.Times.PATTERNS ? schedule.size() : 0];
    private ByteBuffer identity;
    private String stratum;
    private String subject;
    private double lastTime;

    Subjects(Consumer<Block> sink) {
      this.sink = sink;
    }

    @Override
    public void accept(ByteBuffer key, ByteBuffer value) {
      key.limit(key.limit() - Long.BYTES);
      if (!key.equals(identity)) {
        begin(key);
      }
      double time = builder.add(value);
      if (time == lastTime && times != Marginal.Times.NONE) {
        String shown = BigDecimal.valueOf(time).stripTrailingZeros().toPlainString();
        throw stratum.isEmpty()
            ? RepeatedCondition.REPEATED_VISIT.refusal(subject, shown)
            : RepeatedCondition.REPEATED_VISIT_IN_STRATUM.refusal(subject, stratum, shown);
      }
      lastTime = time;
      if (pattern.length > 0) {
        pattern[schedule.visitAt(time)] = '1';
      }
    }

    private void begin(ByteBuffer key) {
      endSubject();
      if (builder.isFull()) {
        builder.flush(sink);
      }
      identity = ByteBuffer.allocate(key.remaining()).put(key.duplicate()).flip();
      key.getInt();
      stratum = text(key);
      subject = text(key);
      lastTime = Double.NaN;
      Arrays.fill(pattern, '0');
    }

    private String text(ByteBuffer key) {
      byte[] bytes = new byte[key.getInt()];
      key.get(bytes);
      return new String(bytes, StandardCharsets.UTF_8);
    }

    private void endSubject() {
      if (identity != null) {
        builder.endUnit(pattern.length > 0 ? new String(pattern) : stratum);
      }
    }

    @Override
    public void finish() {
      endSubject();
      builder.flush(sink);
    }
  }
}
