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
import org.modac.table.internal.typed.Cell;
import org.modac.table.internal.typed.Records;

/**
 * The rows of the row groups whose middle lies in a piece. Only columns with a cell are fetched.
 */
final class ParquetRecords implements Records {
  private final FSDataInputStream in;
  private final Piece piece;
  private final Cell[] cells;
  private final Footer footer;
  private final Iterator<RowGroup> groups;
  private ChunkReader[] readers;
  private long groupBytes;
  private long groupEnd;
  private long groupRows;
  private long rowsLeft;
  private long row;

  ParquetRecords(FSDataInputStream in, Piece piece, Cell[] cells) throws IOException {
    this.in = in;
    this.piece = piece;
    this.cells = cells;
    footer = new Footer(in, piece.fileLength());
    groups = footer.groups.iterator();
  }

  @Override
  public boolean next() {
    while (rowsLeft == 0) {
      if (!groups.hasNext()) {
        return false;
      }
      enter(groups.next());
    }
    for (ChunkReader reader : readers) {
      reader.next();
    }
    rowsLeft--;
    row++;
    return true;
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
        IntStream.range(0, cells.length)
            .filter(column -> cells[column] != null)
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
    return new ChunkReader(element, new Pages(in, piece, chunk.getMeta_data()), cells[column]);
  }

  @Override
  public String position() {
    return "row " + row;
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
