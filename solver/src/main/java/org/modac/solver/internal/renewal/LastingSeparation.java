package org.modac.solver.internal.renewal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.modac.solver.internal.design.Column;
import org.modac.solver.internal.design.ModelColumns;
import org.modac.solver.internal.fit.PooledFit;
import org.modac.solver.internal.fit.Shortfall;
import org.modac.solver.internal.summary.Summary;

/**
 * Finds the levels that still have a single outcome when new rows are added. The stored quadratic
 * cannot show it, so the rows are fitted as if the total knew nothing of these levels. One stays
 * separated if the rows lack it, or drive it the same way.
 *
 * <p>Continuous columns are not followed. Small days separate them one by one, but seldom together.
 */
final class LastingSeparation {
  /** The least size, on the scale of the predictor, of an estimate whose sign is to count. */
  private static final double CLEAR_SIGN = 0.5;

  private LastingSeparation() {}

  /**
   * Returns the names of the coefficients that were separated in the earlier fit, and still are.
   */
  static List<String> of(PooledFit earlier, Summary stored, NewRows rows) {
    boolean oneOutcome =
        Shortfall.constantResponse(earlier.family(), earlier.summary()).isPresent();
    ModelColumns before = earlier.solution().basis().model();
    int[] suspects =
        IntStream.range(0, before.columns().size())
            .filter(
                j -> oneOutcome || (earlier.convergence().isSeparated(j) && sign(earlier, j) != 0))
            .filter(j -> SeparatedRows.marksRows(stored, before.columns().get(j)))
            .toArray();
    if (suspects.length == 0) {
      return List.of();
    }
    List<Column> columns =
        Arrays.stream(suspects).mapToObj(before.columns()::get).collect(Collectors.toList());
    PooledFit alone = rows.fitWith(SeparatedRows.silentOn(columns, stored)).fit;
    List<String> lasting = new ArrayList<>();
    for (int j : suspects) {
      int now = alone.solution().basis().model().names().indexOf(before.names().get(j));
      if (now >= 0
          && (alone.convergence().isAliased(now)
              || (alone.convergence().isSeparated(now)
                  && (oneOutcome || sign(earlier, j) == sign(alone, now))))) {
        lasting.add(before.names().get(j));
      }
    }
    return lasting;
  }

  private static double sign(PooledFit fit, int column) {
    double estimate = fit.solution().estimate()[column];
    return Math.abs(estimate) > CLEAR_SIGN ? Math.signum(estimate) : 0;
  }
}
