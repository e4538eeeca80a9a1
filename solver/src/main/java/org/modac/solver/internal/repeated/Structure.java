package org.modac.solver.internal.repeated;

/** The working correlation of a subject's rows. */
public enum Structure {
  INDEPENDENCE,
  EXCHANGEABLE,
  AR1,
  UNSTRUCTURED;

  boolean needsTimes() {
    return this == AR1 || this == UNSTRUCTURED;
  }
}
