package org.modac.table.internal.compress;

import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdInputStream;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.compress.compressors.lz4.FramedLZ4CompressorInputStream;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.tukaani.xz.XZInputStream;

/** The compression of a whole file. Files of one kind may have been joined end to end. */
public enum Compression {
  NONE("", ""),
  GZIP("gzip", "\u001f\u008b"),
  BZIP2("bzip2", "BZh[1-9](?:1AY&SY|\u0017rE8P)"),
  /** Hadoop's default, a zlib stream. Two more of its headers are also text: see {@link #of}. */
  DEFLATE("deflate", "x[\u009c\u00da]"),
  ZSTANDARD("Zstandard", "\\(\u00b5/\u00fd|P\\*M\u0018"),
  XZ("xz", "\u00fd7zXZ"),
  LZ4_FRAMES("LZ4", "\u0004\"M\u0018"),
  SNAPPY_FRAMES("Snappy", "\u00ff\u0006\0\0sNaPpY"),
  HADOOP_SNAPPY("Snappy", ""),
  HADOOP_LZ4("LZ4", "");

  private static final int HEAD_BYTES = 512;
  private static final int BUFFER_BYTES = 1 << 16;

  /** Control characters, but for white space and Hive's three delimiters. */
  private static final Pattern BINARY = Pattern.compile("[\0\u0004-\u0008\u000e-\u001f]");

  /** The header of each block that bgzip writes, and the empty block that ends its files. */
  private static final Pattern BGZIP = Pattern.compile("(?s)\u001f\u008b\u0008\u0004.{8}BC");

  private static final String BGZIP_END = "BC\u0002\0\u001b\0\u0003\0\0\0\0\0\0\0\0\0";

  private final String title;
  private final String magic;

  Compression(String title, String magic) {
    this.title = title;
    this.magic = magic;
  }

  /** Goes by a file's first bytes. Its name counts only where they leave a doubt. */
  public static Compression of(FileSystem system, Path path) throws IOException {
    try (FSDataInputStream in = system.open(path)) {
      String head = read(in, HEAD_BYTES);
      if (BGZIP.matcher(head).lookingAt()) {
        in.seek(Math.max(0, system.getFileStatus(path).getLen() - BGZIP_END.length()));
        if (!read(in, BGZIP_END.length()).equals(BGZIP_END)) {
          throw new IOException("it is cut short, for it lacks the last block that bgzip writes");
        }
      }
      for (Compression kind : values()) {
        if (!kind.magic.isEmpty() && Pattern.compile(kind.magic).matcher(head).lookingAt()) {
          return kind;
        }
      }
      // Text can begin like this too: x and control-A is the start of a row of Hive's.
      if ((head.startsWith("x\u0001") || head.startsWith("x^"))
          && (path.getName().endsWith(".deflate") || isBinary(head) || isStoredBlock(head))) {
        return DEFLATE;
      }
      return head.startsWith("\0") ? ofBlocks(in, path.getName(), head) : NONE;
    }
  }

  /** At level 0, deflate copies the text after its length and the complement of that. */
  private static boolean isStoredBlock(String head) {
    return head.length() > 6
        && (head.charAt(3) ^ head.charAt(5)) == 0xff
        && (head.charAt(4) ^ head.charAt(6)) == 0xff;
  }

  /** Hadoop's blocks begin with a length and no signature, so the first is expanded on trial. */
  private static Compression ofBlocks(FSDataInputStream in, String name, String head)
      throws IOException {
    // What Hadoop writes for no rows.
    if (head.equals("\0\0\0\0")) {
      return name.endsWith(".lz4") ? HADOOP_LZ4 : HADOOP_SNAPPY;
    }
    for (Compression kind : new Compression[] {HADOOP_SNAPPY, HADOOP_LZ4}) {
      in.seek(0);
      try {
        if (kind.expand(in).read() >= 0) {
          return kind;
        }
      } catch (Expansion.DamageException notThisKind) {
        // Text in UTF-16 or UTF-32 can begin with a zero too.
      }
    }
    return name.endsWith(".snappy") ? HADOOP_SNAPPY : name.endsWith(".lz4") ? HADOOP_LZ4 : NONE;
  }

  private static String read(InputStream in, int length) throws IOException {
    return new String(in.readNBytes(length), StandardCharsets.ISO_8859_1);
  }

  /** Tells whether bytes, decoded as ISO 8859-1, cannot be delimited text. */
  public static boolean isBinary(String head) {
    return BINARY.matcher(head).find();
  }

  /** Returns the name that messages use. */
  public String title() {
    return title;
  }

  /** Returns the plain bytes of a stream. Closing them closes the stream. */
  public InputStream expand(InputStream stored) {
    return this == NONE ? stored : new Expansion(this, stored);
  }

  InputStream decoder(InputStream stored) throws IOException {
    return Decoders.open(this, new BufferedInputStream(stored, BUFFER_BYTES));
  }

  /** A class of its own, so that plain files load none of these libraries. */
  private static final class Decoders {
    static InputStream open(Compression kind, InputStream in) throws IOException {
      switch (kind) {
        case GZIP:
          return new GzipCompressorInputStream(in, true);
        case BZIP2:
          return new BZip2CompressorInputStream(in, true);
        case DEFLATE:
          return new ZlibStreams(in);
        case ZSTANDARD:
          return new ZstdInputStream(new ZstandardFrames(in));
        case XZ:
          return new XZInputStream(in);
        case LZ4_FRAMES:
          return new FramedLZ4CompressorInputStream(in, true);
        case SNAPPY_FRAMES:
          return new SnappyFrames(in);
        case HADOOP_SNAPPY:
          return new HadoopBlocks(in, new SnappyDecompressor());
        case HADOOP_LZ4:
          return new HadoopBlocks(in, new Lz4Decompressor());
        default:
          return in;
      }
    }
  }
}
