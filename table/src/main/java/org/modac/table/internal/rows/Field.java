package org.modac.table.internal.rows;

import java.io.Serializable;

/** A column that a reader is asked for, and how. One column may be asked for in both ways. */
public final class Field implements Serializable {
  private static final long serialVersionUID = 1L;

  /** How a column's values are delivered. */
  public enum Use {
    NUMBER,
    LABEL,
    /** As written, to be copied; the reader keeps no list of the values. */
    TEXT
  }

  private final String column;
  private final Use use;

  private final Catalog.Type type;
  private final Notation notation;

  /** Asks for plain numbers, or for labels as they are written. */
  public Field(String column, Use use) {
    this(column, use, use == Use.NUMBER ? Catalog.Type.NUMBER : Catalog.Type.TEXT);
  }

  /** Asks for a column whose type is known, so that all files read it alike. */
  public Field(String column, Use use, Catalog.Type type) {
    this(column, use, type, Notation.PLAIN);
  }

  /** Asks for a column whose type and notation are known. */
  public Field(String column, Use use, Catalog.Type type, Notation notation) {
    this.notation = notation;
    this.type = type;
    this.column = column;
    this.use = use;
  }

  public String column() {
    return column;
  }

  public Use use() {
    return use;
  }

  public Notation notation() {
    return notation;
  }

  public Catalog.Type type() {
    return type;
  }
}
