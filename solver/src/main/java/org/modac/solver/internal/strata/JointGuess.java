package org.modac.solver.internal.strata;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.modac.solver.internal.condition.ConditionException;
import org.modac.solver.internal.design.Design;
import org.modac.solver.internal.fit.PooledFit;
import org.modac.solver.internal.pass.Likelihood;
import org.modac.solver.internal.summary.Point;
import org.modac.solver.internal.summary.Summary;

/**
 * Lets the strata's own estimates advance in the passes of the pooled fit. Each call takes a Newton
 * step from the summaries that the one before brought.
 */
public final class JointGuess implements Supplier<List<Map<String, Point>>> {
  /** A pooled fit that needs more passes is too far from its start for the guesses to be good. */
  private static final int MOST_GUESSES = 2;

  private final PooledFit start;
  private final Design design;
  private final Map<String, Summary> first = new TreeMap<>();
  private final StrataOptions options;
  private final Likelihood rows;
  private Map<String, Point> last;
  private int left = MOST_GUESSES;

  /** Takes the one-pass fit, which it may change, and the strata's summaries of that pass. */
  public JointGuess(
      PooledFit start,
      Design design,
      Map<String, Summary> first,
      StrataOptions options,
      Likelihood rows) {
    this.start = start;
    this.design = design;
    first.forEach((label, summary) -> this.first.put(label, summary.copy()));
    this.options = options;
    this.rows = rows;
  }

  /** Says that the pooled fit is done. */
  public void stop() {
    left = 0;
    first.clear();
  }

  @Override
  public List<Map<String, Point>> get() {
    if (left == 0) {
      return List.of();
    }
    left--;
    try {
      Map<String, Summary> latest =
          last == null ? first : rows.strataWithoutPass(last).orElseThrow();
      StrataFit fit = new StrataFit(start, design, latest, options, null);
      last = fit.model.points(fit.joint.firstTrial(fit.joint.quadratics));
      return List.of(last);
    } catch (ConditionException refusal) {
      // The fit of the strata raises it again, if it still holds at the pooled estimate.
      stop();
      return List.of();
    }
  }
}
