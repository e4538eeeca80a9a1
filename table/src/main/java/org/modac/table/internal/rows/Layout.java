package org.modac.table.internal.rows;

import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;

/** How one file stores its rows. Each file format implements this, and nothing else knows it. */
public interface Layout extends Serializable {
  /** Returns the file's column names, in its own order. */
  List<String> columns();

  /** Tells whether the file declares its columns, so that no option can change their names. */
  default boolean hasSchema() {
    return false;
  }

  /** Returns the type that the file declares for a column; nothing if its values must tell. */
  default Optional<Catalog.Type> declaredType(int position) {
    return Optional.empty();
  }

  /** Returns what a column holds if that cannot be read, such as "nested values". */
  default Optional<String> obstacle(int position) {
    return Optional.empty();
  }

  /** Tells whether a reader can begin in the middle of the file. */
  boolean isSplittable();

  /** Returns what was detected, as short phrases; none for the plain default. */
  List<String> remarks();

  /** Returns how often something that the user must be told of was found in the file. */
  default long count(Finding finding) {
    return 0;
  }

  /** Opens the rows that begin within a piece. */
  Rows open(Configuration configuration, Piece piece, Selection selection) throws IOException;
}
