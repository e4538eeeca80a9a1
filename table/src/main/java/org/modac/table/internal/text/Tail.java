package org.modac.table.internal.text;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/** A stream that remembers its last bytes, for text whose end cannot be sought. */
final class Tail extends InputStream {
  private final InputStream in;
  private final byte[] kept;
  private long length;

  Tail(InputStream in, int size) {
    this.in = in;
    kept = new byte[size];
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return readNBytes(one, 0, 1) == 0 ? -1 : one[0] & 0xff;
  }

  @Override
  public int read(byte[] bytes, int from, int most) throws IOException {
    int count = in.read(bytes, from, most);
    if (count > 0) {
      int fresh = Math.min(count, kept.length);
      System.arraycopy(kept, fresh, kept, 0, kept.length - fresh);
      System.arraycopy(bytes, from + count - fresh, kept, kept.length - fresh, fresh);
      length += count;
    }
    return count;
  }

  /** Returns how many bytes were read. */
  long length() {
    return length;
  }

  byte[] bytes() {
    return Arrays.copyOfRange(kept, (int) Math.max(0, kept.length - length), kept.length);
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
