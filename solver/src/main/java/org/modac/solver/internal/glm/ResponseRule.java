package org.modac.solver.internal.glm;

import java.io.Serializable;

/** What a family accepts on the left of the formula. */
public interface ResponseRule extends Serializable {
  /** The forms a response can take. */
  enum Form {
    /** One numeric expression. */
    NUMBER,
    /** A share in [0, 1], any two labels (the later is the event), or {@code cbind(s, f)}. */
    BINARY
  }

  /** Returns the family's name on the command line. */
  String name();

  Form form();

  /** Returns null if the finite value is allowed, or else why not, as in "is negative". */
  String objection(double response);
}
