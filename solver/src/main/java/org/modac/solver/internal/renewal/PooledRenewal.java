package org.modac.solver.internal.renewal;

import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.modac.solver.internal.design.Column;
import org.modac.solver.internal.estimate.Solution;
import org.modac.solver.internal.fit.ConstantWeights;
import org.modac.solver.internal.fit.PooledFit;
import org.modac.solver.internal.fit.RunningTotal;
import org.modac.solver.internal.glm.Family;
import org.modac.solver.internal.linalg.Symmetric;
import org.modac.solver.internal.summary.Summary;

/**
 * The pooled fit of a total with new rows added.
 *
 * <p>A summary at an infinite estimate has no information, so its rows would be lost. Where the sum
 * is separated, or a level has few events, the rows are summarised under weak {@link Priors}
 * instead. The stored quadratic then has a finite minimum although the rows so far have none, so
 * such terms stay marked as separated until some new rows bound them.
 */
public final class PooledRenewal {
  /** Restating and solving in turn is Newton's method, and needs no pass. */
  private static final int RESTATEMENTS = 3;

  /** The new rows' summary at the total's estimate. */
  public final Summary part;

  /** The earlier rows' summary, as it counts in the total. */
  public final Summary stored;

  /** The new total. */
  public final PooledFit fit;

  /**
   * Adds the rows.
   *
   * @param earlier the total so far, whose summary is changed; none to start one
   */
  public PooledRenewal(Optional<PooledFit> earlier, NewRows rows) {
    Family family = rows.options.family;
    stored = earlier.map(total -> prepared(total, rows)).orElseGet(PooledRenewal::ofNoRows);
    Set<String> separated = new HashSet<>();
    earlier.ifPresent(total -> separated.addAll(LastingSeparation.of(total, stored, rows)));
    NewRows.Joint joint = rows.fitWith(stored);
    separated.addAll(separatedNames(joint.fit));
    Optional<Summary> thin = Priors.ofThinLevels(joint.fit);
    Summary guided = thin.map(prior -> SumLikelihood.plus(stored, prior)).orElse(stored);
    if (thin.isPresent()) {
      joint = rows.fitWith(guided);
    }
    if (joint.fit.convergence().hasSeparation()) {
      joint =
          rows.fitWith(SumLikelihood.plus(guided, Priors.ridge(family, rows.startWith(guided))));
    }
    part = rows.finish(joint);

    Summary recorded = part.copy();
    RunningTotal.recordEvaluation(recorded);
    Summary sum = SumLikelihood.movedTo(NewRows.pointOf(joint.fit.solution()), stored);
    sum.merge(recorded);
    RunningTotal.mark(sum);
    Solution solution =
        Solution.from(joint.fit.solution().basis(), sum, joint.fit.solution().point());

    PooledFit.Convergence reached = joint.fit.convergence();
    BitSet aliased = new BitSet();
    BitSet unbounded = new BitSet();
    List<String> names = solution.basis().model().names();
    for (int j = 0; j < names.size(); j++) {
      aliased.set(j, reached.isAliased(j));
      unbounded.set(j, !reached.isAliased(j) && separated.contains(names.get(j)));
    }
    boolean converged =
        reached.converged
            && unbounded.isEmpty()
            && earlier.map(PooledRenewal::isFinished).orElse(true)
            && ((earlier.isEmpty() && thin.isEmpty()) || RunningTotal.isAccurate(family, solution));
    fit =
        new PooledFit(
            family,
            solution,
            new PooledFit.Convergence(
                joint.fit.coefficients().stream().mapToDouble(row -> row.onePassEstimate).toArray(),
                aliased,
                unbounded,
                // Steps beside an estimate that is not converged say that the passes failed.
                reached.converged ? List.of() : reached.steps,
                converged));
  }

  private static boolean isFinished(PooledFit fit) {
    return fit.convergence().converged && !fit.convergence().hasSeparation();
  }

  private static Summary ofNoRows() {
    return new Summary(List.of(Column.CONSTANT), Map.of(), Symmetric.zero(1), Symmetric.zero(1));
  }

  private static List<String> separatedNames(PooledFit fit) {
    List<String> names = fit.solution().basis().model().names();
    return IntStream.range(0, names.size())
        .filter(fit.convergence()::isSeparated)
        .mapToObj(names::get)
        .collect(Collectors.toList());
  }

  /** Returns the earlier summary, at a finite point near the estimate if its own was none. */
  private static Summary prepared(PooledFit earlier, NewRows rows) {
    Summary summary = earlier.summary();
    rows.releaseCutPoints(summary, rows.first.pooled());
    if (ConstantWeights.holds(summary)) {
      Summary restated = ConstantWeights.unmarked(summary.copy());
      for (int turn = 0; turn < RESTATEMENTS; turn++) {
        Solution start = rows.startWith(restated);
        restated =
            ConstantWeights.near(earlier.family(), summary, start.basis().point(start.estimate()));
      }
      RunningTotal.recordEvaluation(restated);
      return restated;
    }
    if (earlier.convergence().hasSeparation()
        && !RunningTotal.isOne(summary)
        && SeparatedRows.restore(summary)) {
      RunningTotal.recordEvaluation(summary);
    }
    return summary;
  }
}
