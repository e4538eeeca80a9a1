package org.modac.table.internal.parquet;

import java.io.IOException;
import java.util.Iterator;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.modac.solver.ModacException;
import org.modac.table.internal.rows.Piece;
import org.modac.table.internal.typed.Records;
import org.modac.table.internal.typed.Vector;

/**
 * The rows of the row groups whose middle lies in a piece. Only columns with a vector are fetched.
 */
final class ParquetRecords implements Records {
  private final FSDataInputStream in;
  private final Piece piece;
  private final Vector[] vectors;
  private final int batchRows;
  private final Pages[] pages;
  private final Buffer stored = new Buffer();
  private final Footer footer;
  private final Iterator<RowGroup> groups;
  private ChunkReader[] readers;
  private long groupBytes;
  private long groupEnd;
  private long groupRows;
  private long rowsLeft;
  private long row;
  private long batchStart;

  ParquetRecords(FSDataInputStream in, Piece piece, Vector[] vectors, int batchRows)
      throws IOException {
    this.in = in;
    this.piece = piece;
    this.vectors = vectors;
    this.batchRows = batchRows;
    pages = new Pages[vectors.length];
    footer = new Footer(in, piece.fileLength());
    groups = footer.groups.iterator();
  }

  @Override
  public int next() {
    while (rowsLeft == 0) {
      if (!groups.hasNext()) {
        return 0;
      }
      enter(groups.next());
    }
    int rows = (int) Math.min(batchRows, rowsLeft);
    for (ChunkReader reader : readers) {
      rows = Math.min(rows, reader.available());
    }
    for (ChunkReader reader : readers) {
      reader.read(rows);
    }
    rowsLeft -= rows;
    batchStart = row;
    row += rows;
    return rows;
  }

  private void enter(RowGroup group) {
    // Writers disagree on a row group's offset, so it is found by summing sizes. Its middle is
    // clamped to the file, so that exactly one piece reads the group.
    groupBytes =
        group.getColumns().stream()
            .filter(ColumnChunk::isSetMeta_data)
            .mapToLong(chunk -> chunk.getMeta_data().getTotal_compressed_size())
            .sum();
    groupEnd += groupBytes;
    groupRows = group.getNum_rows();
    long middle = Math.max(0, Math.min(piece.fileLength() - 1, groupEnd - groupBytes / 2));
    if (groupRows == 0 || middle < piece.start() || middle >= piece.end()) {
      row += groupRows;
      return;
    }
    readers =
        IntStream.range(0, vectors.length)
            .filter(column -> vectors[column] != null)
            .mapToObj(column -> open(group, column))
            .toArray(ChunkReader[]::new);
    rowsLeft = groupRows;
  }

  private ChunkReader open(RowGroup group, int column) {
    SchemaElement element = footer.columns.get(column);
    ColumnChunk chunk = group.getColumns().get(footer.chunks.get(column));
    if (chunk.isSetCrypto_metadata()) {
      throw new ModacException(
          "Column '"
              + element.getName()
              + "' of "
              + piece.name()
              + " is encrypted; export the table without encryption.");
    }
    if (chunk.getMeta_data().getNum_values() != groupRows
        || chunk.getMeta_data().getType() != element.getType()) {
      throw new IllegalStateException("The chunk does not fit its row group.");
    }
    if (pages[column] == null) {
      pages[column] = new Pages(in, piece, stored);
    }
    pages[column].enter(chunk.getMeta_data());
    return new ChunkReader(element, pages[column], vectors[column]);
  }

  @Override
  public String position(int inBatch) {
    return "row " + (batchStart + inBatch + 1);
  }

  @Override
  public long offset() {
    return groupEnd - (long) (groupBytes * (rowsLeft / (double) Math.max(1, groupRows)));
  }

  /** Returns 0: all readers take the row groups from one footer, so their boundaries agree. */
  @Override
  public long boundaryChecksum() {
    return 0;
  }
}
