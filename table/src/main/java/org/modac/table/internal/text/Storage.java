package org.modac.table.internal.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.modac.solver.ModacException;
import org.modac.table.internal.compress.Compression;
import org.modac.table.internal.rows.Piece;

/** How a file's bytes become text in which every ASCII character is one byte. */
final class Storage implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final Charset LEGACY = Charset.forName("windows-1252");
  private static final Pattern BYTEWISE =
      Pattern.compile("|UTF-8|US-ASCII|ISO-8859-\\d+|windows-125\\d");
  private static final Map<String, String> OTHER_FORMATS =
      Map.of(
          "PAR1\u0015",
          "a Parquet file inside a compressed one",
          "Obj\u0001",
          "an Avro file inside a compressed one",
          "SEQ\u0006",
          "a sequence file",
          "PK\u0003\u0004",
          "a zip archive or a spreadsheet",
          "RCF\u0001",
          "an RCFile",
          "\u0089LZO",
          "compressed with LZO",
          "\u0082SNAPPY",
          "a stream of snappy-java",
          "LZ4Block",
          "a stream of lz4-java",
          "{\"",
          "JSON");

  private final Compression compression;

  /** Empty for UTF-8 with Windows-1252 as the fallback. */
  private final String encoding;

  private Storage(Compression compression, String encoding) {
    this.compression = compression;
    this.encoding = encoding;
  }

  /** Goes by the first bytes, which unlike a file's name cannot be wrong. */
  static Storage detect(Configuration configuration, Path path, String encoding)
      throws IOException {
    Storage storage = new Storage(Compression.of(path.getFileSystem(configuration), path), "");
    String magic = storage.magic(configuration, path);
    for (Map.Entry<String, String> format : OTHER_FORMATS.entrySet()) {
      if (magic.startsWith(format.getKey())) {
        throw new ModacException(
            Piece.name(path)
                + " is "
                + format.getValue()
                + ", which cannot be read; save it as CSV, Avro, Parquet or ORC.");
      }
    }
    return new Storage(storage.compression, encoding.isEmpty() ? wideEncoding(magic) : encoding);
  }

  private static String wideEncoding(String magic) {
    if (magic.startsWith("\u00ff\u00fe\0\0") || magic.startsWith("\0\0\u00fe\u00ff")) {
      return "UTF-32";
    }
    if (magic.matches("(?s)(\u00ff\u00fe|([^\0]\0){4}).*")) {
      return "UTF-16LE";
    }
    return magic.matches("(?s)(\u00fe\u00ff|(\0[^\0]){4}).*") ? "UTF-16BE" : "";
  }

  private String magic(Configuration configuration, Path path) throws IOException {
    try (InputStream in = open(configuration, path)) {
      return new String(in.readNBytes(16), StandardCharsets.ISO_8859_1);
    }
  }

  /** Tells whether offsets in the text are offsets in the file. */
  boolean isSeekable() {
    return compression == Compression.NONE && isBytewise();
  }

  private boolean isBytewise() {
    return encoding.isEmpty() || BYTEWISE.matcher(encoding).matches();
  }

  InputStream open(Configuration configuration, Path path) throws IOException {
    return text(configuration, path.getFileSystem(configuration).open(path));
  }

  /** Returns the text of a file's stream. Closing it closes the stream. */
  InputStream text(Configuration configuration, InputStream stored) throws IOException {
    InputStream in = compression.expand(stored);
    return isBytewise()
        ? in
        : new Utf8Stream(new InputStreamReader(in, Charset.forName(encoding).newDecoder()));
  }

  /** Returns the character set of the text that {@link #open} gives. */
  Charset charset() {
    return !encoding.isEmpty() && isBytewise() ? Charset.forName(encoding) : StandardCharsets.UTF_8;
  }

  /**
   * Decodes one value. The fallback is chosen per value, since a file's first accented letter may
   * come long after its head.
   */
  String decode(byte[] bytes, int from, int to) {
    String text = new String(bytes, from, to - from, charset());
    if (text.indexOf('\ufffd') < 0) {
      return text;
    }
    // Only the invalid bytes fall back, so that one of them does not garble the other letters.
    CharsetDecoder decoder = charset().newDecoder();
    ByteBuffer rest = ByteBuffer.wrap(bytes, from, to - from);
    CharBuffer decoded = CharBuffer.allocate(to - from);
    while (decoder.decode(rest, decoded, true).isError()) {
      decoded.put(new String(new byte[] {rest.get()}, LEGACY));
    }
    return decoded.flip().toString();
  }

  List<String> remarks(byte[] head) {
    List<String> remarks = new ArrayList<>(encodingRemarks(head));
    if (compression != Compression.NONE) {
      remarks.add(0, compression.title() + " compression");
    }
    return remarks;
  }

  private List<String> encodingRemarks(byte[] head) {
    if (!isBytewise()) {
      return List.of(encoding);
    }
    // The last character may be cut short.
    int invalid = new String(head, charset()).indexOf('\ufffd');
    return invalid >= 0 && invalid < new String(head, charset()).length() - 1
        ? List.of("Windows-1252")
        : List.of();
  }
}
