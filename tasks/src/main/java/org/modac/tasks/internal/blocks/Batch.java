package org.modac.tasks.internal.blocks;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.apache.hadoop.io.Writable;
import org.apache.hadoop.io.WritableUtils;
import org.modac.avro.internal.records.TallyRecord;
import org.modac.solver.internal.block.Block;

/** A mapper's input: the next block of a split or, after the last, the counts of its rows. */
public final class Batch implements Writable {
  private int split;
  private Block block;
  private TallyRecord tally;

  /** Creates a batch for Hadoop to fill. */
  public Batch() {}

  public Batch(int split, Block block, TallyRecord tally) {
    this.split = split;
    this.block = block;
    this.tally = tally;
  }

  public int split() {
    return split;
  }

  /** Returns the block, or null. */
  public Block block() {
    return block;
  }

  /** Returns the tally, or null. */
  public TallyRecord tally() {
    return tally;
  }

  @Override
  public void write(DataOutput out) throws IOException {
    out.writeInt(split);
    out.writeBoolean(block != null);
    if (block != null) {
      BlockCodec.write(block, out);
    } else {
      WritableUtils.writeCompressedByteArray(out, TallyRecord.getEncoder().encode(tally).array());
    }
  }

  @Override
  public void readFields(DataInput in) throws IOException {
    split = in.readInt();
    block = in.readBoolean() ? new BlockCodec().read(in) : null;
    tally =
        block != null
            ? null
            : TallyRecord.getDecoder().decode(WritableUtils.readCompressedByteArray(in));
  }
}
