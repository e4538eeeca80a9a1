package org.modac.solver.internal.fit;

import java.util.stream.Stream;
import org.modac.solver.internal.glm.Family;
import org.modac.solver.internal.newton.Newton;
import org.modac.solver.internal.newton.StoppingRule;

/** How many passes follow the first. */
public final class Refine {
  /** Passes until every estimate is within 0.1 standard error of the full-data fit. */
  public static final Refine AUTO = new Refine("auto", 50);

  /** Passes until nothing changes. */
  public static final Refine EXACT = new Refine("exact", 100);

  /**
   * Up to this many rows times columns a pass is nearly free, and {@link #AUTO} runs to the end.
   */
  private static final double SMALL = 2e6;

  private static final String ROUNDS = "rounds";

  private final String name;
  private final int limit;

  private Refine(String name, int limit) {
    this.name = name;
    this.limit = limit;
  }

  /**
   * Reads {@code auto}, {@code exact} or a number of passes.
   *
   * @throws ConditionException for anything else
   */
  public static Refine parse(String text) {
    if (text.matches("\\d{1,4}")) {
      return new Refine(text, Integer.parseInt(text));
    }
    return Stream.of(AUTO, EXACT)
        .filter(refine -> refine.name.equalsIgnoreCase(text))
        .findFirst()
        .orElseThrow(() -> FitCondition.UNKNOWN_REFINEMENT.misuse(text));
  }

  /** Returns so many passes of which each is a round between sites, and so worth saving. */
  public static Refine rounds(int passes) {
    return new Refine(ROUNDS, passes);
  }

  public boolean isRounds() {
    return name.equals(ROUNDS);
  }

  /** Returns the most passes allowed. */
  public int limit() {
    return limit;
  }

  /** Tells whether the passes are to reach the estimate, rather than being of a given number. */
  public boolean seeksConvergence() {
    return isAuto() || name.equals(EXACT.name);
  }

  public boolean isAuto() {
    return name.equals(AUTO.name);
  }

  /**
   * Tells whether a fit stops as soon as it is within 0.1 standard error. A wide model counts as
   * having ten rows per column, for the cost of solving it.
   */
  public boolean stopsEarly(double rows, int columns) {
    return isAuto() && Math.max(rows, 10.0 * columns) * columns > SMALL;
  }

  /** Returns the loop that makes these passes for a fit of the given size. */
  public Newton newton(Family family, StoppingRule rule, double rows, int columns) {
    return new Newton(family, rule, limit, stopsEarly(rows, columns));
  }

  @Override
  public String toString() {
    return name;
  }
}
