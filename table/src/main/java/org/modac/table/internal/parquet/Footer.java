package org.modac.table.internal.parquet;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Util;

/** The schema and the row groups that the end of a Parquet file lists. */
final class Footer {
  private static final int MAGIC = 0x31524150;
  private static final int TAIL_BYTES = 8;

  /** The top level of the schema. */
  final List<SchemaElement> columns = new ArrayList<>();

  /** For each column, the index of its first chunk in a row group. */
  final List<Integer> chunks = new ArrayList<>();

  final List<RowGroup> groups;

  Footer(FSDataInputStream in, long fileLength) throws IOException {
    ByteBuffer tail = ByteBuffer.allocate(TAIL_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    in.readFully(fileLength - TAIL_BYTES, tail.array());
    int length = tail.getInt();
    if (tail.getInt() != MAGIC || length > fileLength - TAIL_BYTES) {
      throw new EOFException();
    }
    byte[] bytes = new byte[length];
    in.readFully(fileLength - TAIL_BYTES - length, bytes);
    FileMetaData metadata = parse(bytes);
    groups = metadata.getRow_groups();
    if (groups.stream().mapToLong(RowGroup::getNum_rows).sum() < metadata.getNum_rows()) {
      throw new IllegalStateException("The row groups hold fewer rows than the file.");
    }
    // The schema is a tree in depth-first order, with a chunk for each leaf.
    int descendantsLeft = 0;
    int leaves = 0;
    for (SchemaElement element : metadata.getSchema().subList(1, metadata.getSchemaSize())) {
      if (descendantsLeft == 0) {
        columns.add(element);
        chunks.add(leaves);
      } else {
        descendantsLeft--;
      }
      descendantsLeft += element.getNum_children();
      leaves += isLeaf(element) ? 1 : 0;
    }
  }

  static boolean isLeaf(SchemaElement element) {
    return element.isSetType() && element.getNum_children() == 0;
  }

  private static FileMetaData parse(byte[] bytes) {
    try {
      return Util.readFileMetaData(new ByteArrayInputStream(bytes));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
