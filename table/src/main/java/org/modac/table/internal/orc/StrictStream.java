package org.modac.table.internal.orc;

import java.io.EOFException;
import java.io.IOException;
import java.util.function.Consumer;
import org.apache.orc.impl.InStream;
import org.apache.orc.impl.PositionProvider;
import org.apache.orc.storage.common.io.DiskRangeList;

/**
 * A column's stream that fails when it is read past its end, as only damage can cause. The
 * library's decoders of integers do not look for the end: they take -1 for a byte or for a count of
 * bytes, and then make up values or go on asking for minutes.
 */
final class StrictStream extends InStream {
  private final InStream in;

  StrictStream(InStream in) {
    super(in, 0, 0);
    this.in = in;
  }

  @Override
  public int read() throws IOException {
    return beforeEnd(in.read());
  }

  @Override
  public int read(byte[] bytes, int from, int count) throws IOException {
    return count == 0 ? 0 : beforeEnd(in.read(bytes, from, count));
  }

  private int beforeEnd(int result) throws EOFException {
    if (result < 0) {
      throw new EOFException("The stream of " + in + " ends before its values do.");
    }
    return result;
  }

  @Override
  public int available() throws IOException {
    return in.available();
  }

  @Override
  public void seek(PositionProvider index) throws IOException {
    in.seek(index);
  }

  @Override
  public void changeIv(Consumer<byte[]> modifier) {
    in.changeIv(modifier);
  }

  @Override
  protected void setCurrent(DiskRangeList range, boolean isJump) {
    throw new UnsupportedOperationException("The inner stream holds the bytes.");
  }

  @Override
  public void close() {
    in.close();
  }
}
