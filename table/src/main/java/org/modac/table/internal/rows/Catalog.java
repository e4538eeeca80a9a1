package org.modac.table.internal.rows;

import java.util.List;

/** What is known of the input's columns before a job runs. */
public interface Catalog {
  /** What a column holds. */
  enum Type {
    NUMBER,
    TEXT,
    /** Dates; as numbers, days since 1970. */
    DATE,
    /** Timestamps; as numbers, seconds since 1970. */
    TIMESTAMP;

    /** Tells whether the values are dates or timestamps. */
    public boolean isTime() {
      return this == DATE || this == TIMESTAMP;
    }
  }

  /** Returns the names that a formula's dot stands for, in the order of the first file. */
  List<String> columns();

  /**
   * Returns the column that a user means by a name: the exact one, or the only one that matches in
   * another letter case.
   *
   * @throws ModacException if there is none, with the nearest name as a suggestion
   */
  String resolve(String name);

  /** Returns a column's type. A few texts among many numbers are bad values, not labels. */
  Type type(String column);

  /** Returns the field that reads a column as a type, in the notation that its values show. */
  default Field field(String column, Field.Use use, Type type) {
    return new Field(column, use, type);
  }

  /**
   * Returns a column's distinct non-missing values, reading no further than it takes to find {@code
   * enough} of them. Fewer are returned only if the whole input has no more.
   */
  List<String> labels(String column, int enough);

  /** Opens a cursor over all the rows, for a search that is expected to end early. */
  Rows rows(List<Field> fields);
}
