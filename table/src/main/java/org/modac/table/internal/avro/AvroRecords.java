package org.modac.table.internal.avro;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;
import org.modac.table.internal.rows.Piece;
import org.modac.table.internal.typed.Records;
import org.modac.table.internal.typed.Vector;

/**
 * The records of the blocks that begin in a piece. Fields without a vector are skipped undecoded.
 */
final class AvroRecords implements Records {
  private final Container container;
  private final Piece piece;
  private final Vector[] vectors;
  private final int batchRows;
  private final Schema[] schemas;
  private final Map<String, byte[]> symbols = new HashMap<>();
  private final long firstOffset;
  private long nextOffset;
  private long blockOffset;
  private byte[] block;
  private long blockRecords;
  private long recordsDone;
  private long batchStart;
  private BinaryDecoder decoder;

  AvroRecords(Container container, Piece piece, Vector[] vectors, int batchRows)
      throws IOException {
    this.container = container;
    this.piece = piece;
    this.vectors = vectors;
    this.batchRows = batchRows;
    schemas =
        container.schema().getFields().stream().map(Schema.Field::schema).toArray(Schema[]::new);
    container.seekBlock(piece.start());
    firstOffset = container.offset();
    nextOffset = firstOffset;
  }

  @Override
  public int next() throws IOException {
    while (recordsDone == blockRecords) {
      if (decoder != null && !decoder.isEnd()) {
        throw new IllegalStateException("The block holds more than its records.");
      }
      if (nextOffset >= piece.end()) {
        return 0;
      }
      readBlock();
    }
    int rows = (int) Math.min(batchRows, blockRecords - recordsDone);
    try {
      for (int row = 0; row < rows; row++) {
        for (int field = 0; field < schemas.length; field++) {
          if (vectors[field] == null) {
            GenericDatumReader.skip(schemas[field], decoder);
          } else {
            read(schemas[field], vectors[field], row);
          }
        }
      }
    } catch (IOException e) {
      // The block is in memory, so this is no failure of the file system.
      throw new UncheckedIOException(e);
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
    block = container.readBlock(piece);
    decoder = DecoderFactory.get().binaryDecoder(block, decoder);
    nextOffset = container.offset();
  }

  private void read(Schema declared, Vector vector, int row) throws IOException {
    Schema schema = declared.isUnion() ? declared.getTypes().get(decoder.readIndex()) : declared;
    vector.missing[row] = schema.getType() == Schema.Type.NULL;
    switch (schema.getType()) {
      case NULL:
        break;
      case BOOLEAN:
        vector.bits[row] = decoder.readBoolean() ? 1 : 0;
        break;
      case INT:
      case LONG:
        vector.bits[row] = decoder.readLong();
        break;
      case FLOAT:
        vector.setReal(row, decoder.readFloat());
        break;
      case DOUBLE:
        vector.setReal(row, decoder.readDouble());
        break;
      case ENUM:
        vector.setBytes(
            row,
            symbols.computeIfAbsent(
                schema.getEnumSymbols().get(decoder.readEnum()),
                symbol -> symbol.getBytes(StandardCharsets.UTF_8)));
        break;
      case FIXED:
        readBytes(schema.getFixedSize(), vector, row);
        break;
      default:
        readBytes(decoder.readInt(), vector, row);
    }
  }

  private void readBytes(int length, Vector vector, int row) throws IOException {
    int left = decoder.inputStream().available();
    if (length < 0 || length > left) {
      throw new EOFException();
    }
    vector.setBytes(row, block, block.length - left, length);
    decoder.skipFixed(length);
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
