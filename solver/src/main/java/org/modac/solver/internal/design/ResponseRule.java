package org.modac.solver.internal.design;

import java.io.Serializable;
import java.util.List;

/** What a family accepts on the left of the formula. */
public interface ResponseRule extends Serializable {
  /** The forms a response can take. */
  enum Form {
    /** One numeric expression. */
    NUMBER,
    /** A share in [0, 1], any two labels (the later is the event), or {@code cbind(s, f)}. */
    BINARY,
    /** Levels in rising order, coded from 0. */
    ORDERED,
    /** {@code Surv(time, status)}: the status as 0 or 1, with the time as the second response. */
    SURVIVAL
  }

  /** Returns the family's name on the command line. */
  String name();

  Form form();

  /** Returns the levels of an ordered response, once they are known. */
  default List<String> levels() {
    return List.of();
  }

  /** Returns null if the finite value is allowed, or else why not, as in "is negative". */
  String objection(double response);
}
