package org.modac.table.internal.avro;

import java.io.IOException;
import org.modac.table.internal.rows.Piece;
import org.modac.table.internal.typed.Records;
import org.modac.table.internal.typed.Vector;

/** The records of the blocks that begin in a piece. Fields without a vector are passed over. */
final class AvroRecords implements Records {
  private final Container container;
  private final Piece piece;
  private final int batchRows;
  private final FieldDecoder[] fields;
  private final long firstOffset;
  private long nextOffset;
  private long blockOffset;
  private long blockRecords;
  private long recordsDone;
  private long batchStart;
  private BlockCursor block = new BlockCursor(new byte[0]);

  AvroRecords(Container container, Piece piece, Vector[] vectors, int batchRows)
      throws IOException {
    this.container = container;
    this.piece = piece;
    this.batchRows = batchRows;
    fields =
        container.schema().getFields().stream()
            .map(field -> new FieldDecoder(field.schema(), vectors[field.pos()]))
            .toArray(FieldDecoder[]::new);
    container.seekBlock(piece.start());
    firstOffset = container.offset();
    nextOffset = firstOffset;
  }

  @Override
  public int next() throws IOException {
    while (recordsDone == blockRecords) {
      if (!block.isAtEnd()) {
        throw new IllegalStateException("The block holds more than its records.");
      }
      if (nextOffset >= piece.end()) {
        return 0;
      }
      readBlock();
    }
    int rows = (int) Math.min(batchRows, blockRecords - recordsDone);
    for (int row = 0; row < rows; row++) {
      for (FieldDecoder field : fields) {
        field.read(block, row);
      }
    }
    batchStart = recordsDone;
    recordsDone += rows;
    return rows;
  }

  private void readBlock() throws IOException {
    blockOffset = nextOffset;
    blockRecords = container.readLong();
    recordsDone = 0;
    if (blockRecords < 0) {
      throw new IllegalStateException("The block's count is negative.");
    }
    block = new BlockCursor(container.readBlock(piece));
    nextOffset = container.offset();
  }

  @Override
  public String position(int row) {
    return "record " + (batchStart + row + 1) + " of the block at byte " + blockOffset;
  }

  @Override
  public long offset() {
    return blockOffset;
  }

  @Override
  public long boundaryChecksum() {
    return piece.boundaryChecksum(firstOffset, nextOffset);
  }
}
