package org.modac.table.internal.parquet;

/** An array that serves page after page. */
final class Buffer {
  /** Pages of a column differ a little in size, so an eighth more saves most regrowth. */
  private static final int SPARE_SHARE = 8;

  private byte[] bytes = new byte[0];

  /** Returns an array of at least a size. What it held may be lost. */
  byte[] withRoom(int size) {
    if (bytes.length < size) {
      bytes = new byte[Math.max(size, size + size / SPARE_SHARE)];
    }
    return bytes;
  }
}
