package org.modac.table.internal.compress;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;

/** A decoder's output. It words all faults of the data alike, and passes on the file system's. */
final class Expansion extends InputStream {
  /** The stored bytes break their format's rules. */
  static final class DamageException extends IOException {
    private static final long serialVersionUID = 1L;

    DamageException(Compression kind, Exception cause) {
      super("its " + kind.title() + " data is damaged or cut short", cause);
    }
  }

  /** The stored bytes are sound, but use what the decoder lacks. */
  static final class UnsupportedException extends IOException {
    private static final long serialVersionUID = 1L;

    UnsupportedException(String message) {
      super(message);
    }
  }

  private final Compression kind;
  private final InputStream stored;
  private InputStream decoder;
  private IOException storeFailure;

  Expansion(Compression kind, InputStream stored) {
    this.kind = kind;
    this.stored = stored;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return readNBytes(one, 0, 1) == 0 ? -1 : Byte.toUnsignedInt(one[0]);
  }

  @Override
  public int read(byte[] bytes, int from, int length) throws IOException {
    if (length == 0) {
      return 0;
    }
    try {
      if (decoder == null) {
        decoder = kind.decoder(new Watched());
      }
      return decoder.read(bytes, from, length);
    } catch (UnsupportedException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw storeFailure != null ? storeFailure : new DamageException(kind, e);
    }
  }

  @Override
  public void close() throws IOException {
    try (stored) {
      if (decoder != null) {
        decoder.close();
      }
    }
  }

  /** The stored bytes, as the decoder's buffer fetches them. */
  private final class Watched extends FilterInputStream {
    Watched() {
      super(stored);
    }

    @Override
    public int read(byte[] bytes, int from, int length) throws IOException {
      try {
        return in.read(bytes, from, length);
      } catch (IOException e) {
        storeFailure = e;
        throw e;
      }
    }

    @Override
    public int available() {
      return 0;
    }

    @Override
    public void close() {}
  }
}
