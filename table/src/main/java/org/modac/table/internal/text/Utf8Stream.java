package org.modac.table.internal.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;

/** The characters of a reader, as UTF-8. */
final class Utf8Stream extends InputStream {
  private final Reader reader;
  private final char[] characters = new char[1 << 13];
  private ByteBuffer encoded = ByteBuffer.allocate(0);

  Utf8Stream(Reader reader) {
    this.reader = reader;
  }

  @Override
  public int read() throws IOException {
    return fill() ? encoded.get() & 0xff : -1;
  }

  @Override
  public int read(byte[] target, int offset, int length) throws IOException {
    if (!fill()) {
      return -1;
    }
    int count = Math.min(length, encoded.remaining());
    encoded.get(target, offset, count);
    return count;
  }

  private boolean fill() throws IOException {
    if (encoded.hasRemaining()) {
      return true;
    }
    try {
      int count = reader.read(characters, 0, characters.length - 1);
      if (count < 0) {
        return false;
      }
      if (Character.isHighSurrogate(characters[count - 1])) {
        count += Math.max(0, reader.read(characters, count, 1));
      }
      encoded = ByteBuffer.wrap(new String(characters, 0, count).getBytes(StandardCharsets.UTF_8));
      return true;
    } catch (CharacterCodingException e) {
      throw new IOException("its bytes do not fit the encoding; see --encoding", e);
    }
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }
}
