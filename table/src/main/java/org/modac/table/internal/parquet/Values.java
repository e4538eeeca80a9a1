package org.modac.table.internal.parquet;

import java.nio.ByteBuffer;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Type;
import org.modac.table.internal.typed.Vector;

/** The values of one page, without its nulls. */
interface Values {
  /** Puts the next values into the first rows of a vector. */
  void read(Vector vector, int count);

  /** Opens values that need no dictionary. */
  static Values of(SchemaElement element, Encoding encoding, ByteBuffer data, int count) {
    return encoding == Encoding.PLAIN && element.getType() != Type.BOOLEAN
        ? new PlainValues(element, data)
        : new LibraryValues(element, encoding, data, count);
  }
}
