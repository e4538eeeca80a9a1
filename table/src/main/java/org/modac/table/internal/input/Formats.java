package org.modac.table.internal.input;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.modac.table.internal.avro.AvroLayout;
import org.modac.table.internal.compress.Compression;
import org.modac.table.internal.orc.OrcLayout;
import org.modac.table.internal.parquet.ParquetLayout;
import org.modac.table.internal.rows.Layout;
import org.modac.table.internal.rows.Markers;
import org.modac.table.internal.rows.ReadOptions;
import org.modac.table.internal.text.TextFormat;
import org.modac.table.internal.typed.TypedLayout;

/** Tells a file's format from its first bytes. A format's classes load with its first file. */
final class Formats {
  private static final int HEAD_BYTES = 512;

  /** The last field of an ORC file's postscript, which one byte follows. */
  private static final String ORC_END = "\u0082\u00f4\u0003\u0003ORC";

  final Markers markers;
  private final TextFormat text;
  private final List<String> givenNames;
  private final Map<Layout, Layout> shared = new HashMap<>();

  Formats(ReadOptions options) {
    text = new TextFormat(options);
    givenNames =
        options.columns().isBlank()
            ? List.of()
            : List.of(options.columns().strip().split("\\s*,\\s*", -1));
    markers = new Markers(text.missing());
  }

  /** Returns a file's layout, or nothing if it holds only empty lines. */
  Optional<Layout> inspect(Configuration configuration, FileStatus file) throws IOException {
    try (FSDataInputStream in = file.getPath().getFileSystem(configuration).open(file.getPath())) {
      String magic = read(in, HEAD_BYTES);
      // The fifth byte tells these from text with a column named PAR1 or Obj.
      if (magic.startsWith("PAR1\u0015") || magic.startsWith("PAR1\0")) {
        return share(ParquetLayout.read(in, file.getLen(), markers));
      }
      if (magic.matches("(?s)Obj\u0001[\u0001-\u001f].*")) {
        return share(AvroLayout.read(in, markers));
      }
      if (magic.startsWith("ORC") && endsLikeOrc(in, file)) {
        return OrcLayout.read(in, file, markers, givenNames).flatMap(this::share);
      }
      // Text may begin with ORCID. The library would take any last bytes for a footer.
      if (magic.startsWith("ORC") && Compression.isBinary(magic)) {
        throw TypedLayout.damaged("ORC", null);
      }
    }
    return text.inspect(configuration, file.getPath());
  }

  private static boolean endsLikeOrc(FSDataInputStream in, FileStatus file) throws IOException {
    in.seek(Math.max(0, file.getLen() - ORC_END.length() - 1));
    return read(in, ORC_END.length()).equals(ORC_END);
  }

  private static String read(FSDataInputStream in, int length) throws IOException {
    return new String(in.readNBytes(length), StandardCharsets.ISO_8859_1);
  }

  /** Reuses an equal layout, so that thousands of files with one schema store it once. */
  private Optional<Layout> share(Layout layout) {
    return Optional.of(shared.computeIfAbsent(layout, first -> first));
  }
}
