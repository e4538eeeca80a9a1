package org.modac.solver.internal.model;

/** A field whose values differ between two models. */
public final class Difference {
  /** A {@link Setting}, or the plain name of something that is none. */
  public final Object field;

  public final String value;
  public final String otherValue;

  Difference(Object field, String value, String otherValue) {
    this.field = field;
    this.value = value;
    this.otherValue = otherValue;
  }
}
