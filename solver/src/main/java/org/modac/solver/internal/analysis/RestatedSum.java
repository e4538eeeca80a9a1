package org.modac.solver.internal.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import org.modac.solver.internal.design.Column;
import org.modac.solver.internal.design.Design;
import org.modac.solver.internal.design.ModelColumns;
import org.modac.solver.internal.estimate.Solution;
import org.modac.solver.internal.fit.ConstantWeights;
import org.modac.solver.internal.glm.Family;
import org.modac.solver.internal.model.Model;
import org.modac.solver.internal.summary.Margin;
import org.modac.solver.internal.summary.Point;
import org.modac.solver.internal.summary.Summaries;
import org.modac.solver.internal.summary.Summary;
import org.modac.solver.internal.summary.Total;

/**
 * A sum of summaries, in which those at {@link ConstantWeights} are restated at the sum's estimate.
 * As they come they would count for too little, or pull the slopes towards zero.
 */
final class RestatedSum {
  /** Restating and solving in turn is Newton's method, and settles in three or four turns. */
  private static final int MAX_TURNS = 25;

  /** The squared length in standard errors of a step that no longer matters. */
  private static final double SETTLED = 1e-8;

  /** A level has no information if it has less than this share of what restating gives it. */
  private static final double NEGLIGIBLE = 1e-4;

  private final Family family;
  private final Design design;
  private final Summary ordinary;
  private final List<Summary> constant;

  /**
   * Takes the parts over.
   *
   * @param ordinary the sum of the parts that have estimates; null if there are none
   */
  RestatedSum(Model model, Summary ordinary, List<Summary> constant) {
    family = model.family();
    design = model.design();
    this.ordinary = ordinary;
    this.constant = constant;
  }

  /** Returns the sum. If it has no estimates either, it is still at constant weights. */
  Summary total() {
    if (constant.isEmpty()) {
      return ordinary;
    }
    Summary sum = atIntercept(startingIntercept());
    boolean few = sum.get(Total.ROWS) < ModelColumns.of(design, sum.columns()).columns().size();
    if (ordinary == null && (few || ConstantWeights.constantResponse(family, sum).isPresent())) {
      return sum;
    }
    ConstantWeights.unmarked(sum);
    if (ordinary != null) {
      sum.merge(ordinary.copy());
    }
    ModelColumns columns = ModelColumns.of(design, sum.columns());
    for (int turn = 0; turn < MAX_TURNS; turn++) {
      Solution solution = Solution.of(columns, sum, j -> false);
      if (turn > 0 && solution.decrement() < SETTLED) {
        break;
      }
      Point estimate = solution.basis().point(solution.estimate());
      Summaries next = new Summaries();
      constant.forEach(
          part -> next.add(Summaries.POOLED, ConstantWeights.near(family, part, estimate)));
      sum = next.pooled();
      if (ordinary != null) {
        sum.merge(ordinary.copy());
      }
    }
    return sum;
  }

  /**
   * Returns the sum as a stratum, which has coefficients of its own. They are infinite if its
   * response is constant, or binary with fewer rows than coefficients.
   */
  Summary asStratum() {
    Summary sum = total();
    if (ConstantWeights.constantResponse(family, sum).isPresent()
        || (ConstantWeights.holds(sum) && family.countsTrials())) {
      Arrays.fill(sum.get(Margin.UNBOUNDED), sum.get(Total.ROWS));
    }
    return sum;
  }

  /**
   * Returns the levels of which only parts with one and the same response have rows. Their
   * coefficients are infinite, which the restated sum does not show.
   */
  List<Column> separatedLevels(Summary total) {
    List<Column> levels = new ArrayList<>();
    for (Column column : total.columns()) {
      if (!column.isIndicator() || column.equals(Column.CONSTANT)) {
        continue;
      }
      Set<OptionalInt> responses =
          constant.stream()
              .filter(part -> part.workingSquares(part.indexOf(column)) > 0)
              .map(part -> ConstantWeights.constantResponse(family, part))
              .collect(Collectors.toSet());
      double known = ordinary == null ? 0 : ordinary.workingSquares(ordinary.indexOf(column));
      if (responses.size() == 1
          && !responses.contains(OptionalInt.empty())
          && known < NEGLIGIBLE * total.workingSquares(total.indexOf(column))) {
        levels.add(column);
      }
    }
    return levels;
  }

  /** Returns the intercept of the mean response, kept finite if the response is constant. */
  private double startingIntercept() {
    double own = constant.get(0).get(Margin.POINT)[0];
    Summary sum = atIntercept(own);
    if (ordinary == null && ConstantWeights.constantResponse(family, sum).isPresent()) {
      return ConstantWeights.ownIntercept(family, sum, sum.get(Total.ROWS));
    }
    if (ordinary != null) {
      sum.merge(ordinary.copy());
    }
    return family.nullIntercept(sum.responseSums());
  }

  private Summary atIntercept(double intercept) {
    Summaries sum = new Summaries();
    constant.forEach(
        part -> sum.add(Summaries.POOLED, ConstantWeights.atIntercept(family, part, intercept)));
    return sum.pooled();
  }
}
