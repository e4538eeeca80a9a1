package org.modac.table.internal.avro;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;
import org.modac.table.internal.rows.Piece;
import org.modac.table.internal.typed.Cell;
import org.modac.table.internal.typed.Records;

/** The records of the blocks that begin in a piece. Fields without a cell are skipped undecoded. */
final class AvroRecords implements Records {
  private final Container container;
  private final Piece piece;
  private final Cell[] cells;
  private final Schema[] schemas;
  private final ByteBuffer[] buffers;
  private final Map<String, ByteBuffer> symbols = new HashMap<>();
  private final long firstOffset;
  private long nextOffset;
  private long blockOffset;
  private int blockBytes;
  private long blockRecords;
  private long recordsDone;
  private BinaryDecoder decoder;

  AvroRecords(Container container, Piece piece, Cell[] cells) throws IOException {
    this.container = container;
    this.piece = piece;
    this.cells = cells;
    schemas =
        container.schema().getFields().stream().map(Schema.Field::schema).toArray(Schema[]::new);
    buffers = new ByteBuffer[schemas.length];
    container.seekBlock(piece.start());
    firstOffset = container.offset();
    nextOffset = firstOffset;
  }

  @Override
  public boolean next() throws IOException {
    while (recordsDone == blockRecords) {
      if (decoder != null && !decoder.isEnd()) {
        throw new IllegalStateException("The block holds more than its records.");
      }
      if (nextOffset >= piece.end()) {
        return false;
      }
      readBlock();
    }
    try {
      for (int field = 0; field < schemas.length; field++) {
        if (cells[field] == null) {
          GenericDatumReader.skip(schemas[field], decoder);
        } else {
          read(field, schemas[field]);
        }
      }
    } catch (IOException e) {
      // The block is in memory, so this is no failure of the file system.
      throw new UncheckedIOException(e);
    }
    recordsDone++;
    return true;
  }

  private void readBlock() throws IOException {
    blockOffset = nextOffset;
    blockRecords = container.readLong();
    recordsDone = 0;
    byte[] block = container.readBlock(piece);
    blockBytes = block.length;
    decoder = DecoderFactory.get().binaryDecoder(block, decoder);
    nextOffset = container.offset();
  }

  private void read(int field, Schema schema) throws IOException {
    Cell cell = cells[field];
    switch (schema.getType()) {
      case UNION:
        read(field, schema.getTypes().get(decoder.readIndex()));
        break;
      case NULL:
        cell.setMissing();
        break;
      case BOOLEAN:
        cell.setWhole(decoder.readBoolean() ? 1 : 0);
        break;
      case INT:
      case LONG:
        cell.setWhole(decoder.readLong());
        break;
      case FLOAT:
        cell.setReal(decoder.readFloat());
        break;
      case DOUBLE:
        cell.setReal(decoder.readDouble());
        break;
      case ENUM:
        cell.setBytes(
            symbols.computeIfAbsent(
                schema.getEnumSymbols().get(decoder.readEnum()), StandardCharsets.UTF_8::encode));
        break;
      case FIXED:
        cell.setBytes(readBytes(field, schema.getFixedSize()));
        break;
      default:
        cell.setBytes(readBytes(field, decoder.readInt()));
    }
  }

  private ByteBuffer readBytes(int field, int length) throws IOException {
    if (length > blockBytes) {
      throw new EOFException();
    }
    if (buffers[field] == null || buffers[field].capacity() < length) {
      buffers[field] = ByteBuffer.allocate(length);
    }
    decoder.readFixed(buffers[field].array(), 0, length);
    return buffers[field].limit(length);
  }

  @Override
  public String position() {
    return "record " + recordsDone + " of the block at byte " + blockOffset;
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
