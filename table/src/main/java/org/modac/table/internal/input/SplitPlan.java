package org.modac.table.internal.input;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.BlockLocation;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.modac.table.internal.rows.Piece;

/** Cuts large files evenly and packs small ones, keeping the order of the rows. */
final class SplitPlan {
  private static final int HOSTS_PER_SPLIT = 3;

  private final Configuration configuration;
  private final long maxBytes;
  private final List<TableSplit> splits = new ArrayList<>();
  private final List<Piece> pending = new ArrayList<>();
  private final Map<String, Long> bytesByHost = new TreeMap<>();
  private long pendingBytes;

  SplitPlan(Configuration configuration, long maxBytes) {
    this.configuration = configuration;
    this.maxBytes = Math.max(1, maxBytes);
  }

  void addCut(FileStatus status, Piece file) throws IOException {
    long count = (file.length() - 1) / maxBytes + 1;
    long start = 0;
    for (long left = count; left > 0; left--) {
      long end = start + (file.length() - start) / left;
      add(status, file.range(start, end));
      if (count > 1) {
        flush();
      }
      start = end;
    }
  }

  void add(FileStatus status, Piece piece) throws IOException {
    if (pendingBytes + piece.length() > maxBytes) {
      flush();
    }
    pending.add(piece);
    pendingBytes += piece.length();
    FileSystem system = status.getPath().getFileSystem(configuration);
    for (BlockLocation block :
        system.getFileBlockLocations(status, piece.start(), piece.length())) {
      long overlap =
          Math.min(piece.end(), block.getOffset() + block.getLength())
              - Math.max(piece.start(), block.getOffset());
      for (String host : block.getHosts()) {
        bytesByHost.merge(host, overlap, Long::sum);
      }
    }
  }

  List<TableSplit> finish() {
    flush();
    return splits;
  }

  private void flush() {
    if (pending.isEmpty()) {
      return;
    }
    List<String> hosts =
        bytesByHost.keySet().stream()
            .sorted(Comparator.comparingLong(host -> -bytesByHost.get(host)))
            .limit(HOSTS_PER_SPLIT)
            .collect(Collectors.toList());
    splits.add(new TableSplit(splits.size(), pending, hosts));
    pending.clear();
    bytesByHost.clear();
    pendingBytes = 0;
  }
}
