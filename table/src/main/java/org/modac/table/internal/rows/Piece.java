package org.modac.table.internal.rows;

import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;

/** A range of bytes of one file. It owns the rows that begin in it. */
public final class Piece implements Serializable {
  private static final long serialVersionUID = 1L;

  private final java.net.URI file;
  private final long fileLength;
  private final Layout layout;
  private final Partition partition;
  private final long start;
  private final long end;

  /** Creates the piece that is a whole file. */
  public Piece(FileStatus status, Layout layout, Markers markers) {
    this(
        status.getPath().toUri(),
        status.getLen(),
        layout,
        new Partition(status.getPath(), layout.columns(), markers),
        0,
        status.getLen());
  }

  private Piece(
      java.net.URI file,
      long fileLength,
      Layout layout,
      Partition partition,
      long start,
      long end) {
    this.file = file;
    this.fileLength = fileLength;
    this.layout = layout;
    this.partition = partition;
    this.start = start;
    this.end = end;
  }

  public Piece range(long from, long to) {
    return new Piece(file, fileLength, layout, partition, from, to);
  }

  public Layout layout() {
    return layout;
  }

  public Partition partition() {
    return partition;
  }

  /** Returns the value at a position of the {@link Header}, if a folder gives it. */
  public Optional<String> folderValue(int position) {
    int index = position - layout.columns().size();
    return index < 0 ? Optional.empty() : Optional.of(partition.value(index));
  }

  public long fileLength() {
    return fileLength;
  }

  public Path path() {
    return new Path(file);
  }

  public long start() {
    return start;
  }

  public long end() {
    return end;
  }

  public long length() {
    return end - start;
  }

  /** Tells whether the piece reaches the end of its file. */
  public boolean isLast() {
    return end == fileLength;
  }

  /** Returns the file's name as messages show it. */
  public String name() {
    return name(path());
  }

  /** Returns a path as messages show it: local ones without a scheme. */
  public static String name(Path path) {
    return "file".equals(path.toUri().getScheme()) ? path.toUri().getPath() : path.toString();
  }

  /**
   * Returns the {@link Rows#boundaryChecksum} of a reader that covered the given offsets. The two
   * ends of a file count as 0, since no other reader meets them.
   */
  public long boundaryChecksum(long from, long to) {
    return (isLast() ? 0 : hash(to)) - (start == 0 ? 0 : hash(from));
  }

  /** FNV-1a of the name, mixed with the offset by the finaliser of SplitMix64. */
  private long hash(long offset) {
    long hash = 0xcbf29ce484222325L;
    for (byte part : file.toString().getBytes(StandardCharsets.UTF_8)) {
      hash = (hash ^ part) * 0x100000001b3L;
    }
    hash += offset * 0x9e3779b97f4a7c15L;
    hash = (hash ^ (hash >>> 30)) * 0xbf58476d1ce4e5b9L;
    hash = (hash ^ (hash >>> 27)) * 0x94d049bb133111ebL;
    return hash ^ (hash >>> 31);
  }
}
