package org.modac.table.internal.input;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.modac.table.internal.avro.AvroLayout;
import org.modac.table.internal.parquet.ParquetLayout;
import org.modac.table.internal.rows.Layout;
import org.modac.table.internal.rows.Markers;
import org.modac.table.internal.rows.ReadOptions;
import org.modac.table.internal.text.TextFormat;

/** Tells a file's format from its first bytes. A format's classes load with its first file. */
final class Formats {
  private static final int MAGIC_BYTES = 5;

  final Markers markers;
  private final TextFormat text;
  private final Map<Layout, Layout> shared = new HashMap<>();

  Formats(ReadOptions options) {
    text = new TextFormat(options);
    markers = new Markers(text.missing());
  }

  /** Returns a file's layout, or nothing if it holds only empty lines. */
  Optional<Layout> inspect(Configuration configuration, FileStatus file) throws IOException {
    try (FSDataInputStream in = file.getPath().getFileSystem(configuration).open(file.getPath())) {
      String magic = new String(in.readNBytes(MAGIC_BYTES), StandardCharsets.ISO_8859_1);
      // The fifth byte tells these from text with a column named PAR1 or Obj.
      if (magic.equals("PAR1\u0015") || magic.equals("PAR1\0")) {
        return share(ParquetLayout.read(in, file.getLen(), markers));
      }
      if (magic.matches("Obj\u0001[\u0001-\u001f]")) {
        return share(AvroLayout.read(in, markers));
      }
    }
    return text.inspect(configuration, file.getPath());
  }

  /** Reuses an equal layout, so that thousands of files with one schema store it once. */
  private Optional<Layout> share(Layout layout) {
    return Optional.of(shared.computeIfAbsent(layout, first -> first));
  }
}
