package org.modac.table.internal.text;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;

/**
 * Finds the line numbers for error messages. It reads the file a second time, and only when a row
 * is bad; offsets must be asked for in rising order.
 */
final class LineCounter implements Closeable {
  /** Beyond this offset, counting would delay the message. */
  static final long REACH = 1L << 27;

  private final InputStream in;
  private final byte[] buffer = new byte[1 << 16];
  private long offset;
  private long line = 1;
  private byte previous;

  LineCounter(InputStream in) {
    this.in = in;
  }

  long lineAt(long target) throws IOException {
    while (offset < target) {
      int count = in.read(buffer, 0, (int) Math.min(buffer.length, target - offset));
      if (count < 0) {
        break;
      }
      for (int i = 0; i < count; i++) {
        if (buffer[i] == '\r' || (buffer[i] == '\n' && previous != '\r')) {
          line++;
        }
        previous = buffer[i];
      }
      offset += count;
    }
    return line;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
