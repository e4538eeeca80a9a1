package org.modac.table.internal.compress;

import java.io.IOException;
import java.io.InputStream;
import java.util.zip.InflaterInputStream;

/** Zlib streams, one after another. The JDK's own class would stop after the first. */
final class ZlibStreams extends InflaterInputStream {
  private static final int BUFFER_BYTES = 1 << 16;

  ZlibStreams(InputStream in) {
    super(in);
    buf = new byte[BUFFER_BYTES];
  }

  @Override
  public int read(byte[] bytes, int from, int length) throws IOException {
    while (true) {
      int count = super.read(bytes, from, length);
      if (count >= 0) {
        return count;
      }
      if (!inf.finished()) {
        throw new IOException("The stream needs a dictionary.");
      }
      int left = inf.getRemaining();
      if (left == 0) {
        len = in.read(buf);
        left = len;
      }
      if (left < 0) {
        return -1;
      }
      inf.reset();
      inf.setInput(buf, len - left, left);
    }
  }
}
