package org.modac.tasks.internal.task;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.apache.hadoop.io.Text;
import org.apache.hadoop.io.WritableComparable;
import org.apache.hadoop.io.WritableComparator;

/**
 * The shuffle key of a summary. The reducer gets a stratum's summaries in the order of the input,
 * however they arrived, so that retries and timing cannot change even the last digit of a sum.
 */
public final class SummaryKey implements WritableComparable<SummaryKey> {
  private final Text stratum = new Text();
  private int split;
  private int sequence;

  /** Creates a key for Hadoop to fill. */
  public SummaryKey() {}

  public SummaryKey(String stratum, int split, int sequence) {
    this.stratum.set(stratum);
    this.split = split;
    this.sequence = sequence;
  }

  public String stratum() {
    return stratum.toString();
  }

  @Override
  public void write(DataOutput out) throws IOException {
    stratum.write(out);
    out.writeInt(split);
    out.writeInt(sequence);
  }

  @Override
  public void readFields(DataInput in) throws IOException {
    stratum.readFields(in);
    split = in.readInt();
    sequence = in.readInt();
  }

  @Override
  public int compareTo(SummaryKey other) {
    int order = stratum.compareTo(other.stratum);
    order = order != 0 ? order : Integer.compare(split, other.split);
    return order != 0 ? order : Integer.compare(sequence, other.sequence);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof SummaryKey && compareTo((SummaryKey) other) == 0;
  }

  @Override
  public int hashCode() {
    return stratum.hashCode();
  }

  /** Brings the summaries of one stratum into one call of the reducer. */
  public static final class ByStratum extends WritableComparator {
    public ByStratum() {
      super(SummaryKey.class, true);
    }

    @Override
    public int compare(byte[] a, int aStart, int aLength, byte[] b, int bStart, int bLength) {
      return compareBytes(
          a, aStart, aLength - 2 * Integer.BYTES, b, bStart, bLength - 2 * Integer.BYTES);
    }

    @Override
    public int compare(Object a, Object b) {
      return ((SummaryKey) a).stratum.compareTo(((SummaryKey) b).stratum);
    }
  }
}
