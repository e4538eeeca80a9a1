package org.modac.solver.internal.renewal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.modac.solver.internal.design.Column;
import org.modac.solver.internal.design.ModelColumns;
import org.modac.solver.internal.estimate.Solution;
import org.modac.solver.internal.fit.PooledFit;
import org.modac.solver.internal.fit.RunningTotal;
import org.modac.solver.internal.glm.Family;
import org.modac.solver.internal.linalg.Symmetric;
import org.modac.solver.internal.summary.Summary;

/**
 * The pooled fit of a total with new rows added.
 *
 * <p>A summary at an infinite estimate has no information, so its rows would be lost. Where the sum
 * is separated, the rows are summarised under a weak ridge instead. The stored quadratic then has a
 * finite minimum although the rows so far have none, so such terms stay marked as separated until
 * some new rows bound them.
 */
public final class PooledRenewal {
  /** The least size, on the scale of the predictor, of an estimate whose sign is to count. */
  private static final double CLEAR_SIGN = 0.5;

  /** The new rows' summary at the total's estimate. */
  public final Summary part;

  /** The new total. */
  public final PooledFit fit;

  /**
   * Adds the rows.
   *
   * @param earlier the total so far, whose summary is changed; none to start one
   */
  public PooledRenewal(Optional<PooledFit> earlier, NewRows rows) {
    Family family = rows.options.family;
    Summary stored = earlier.map(PooledFit::summary).orElseGet(PooledRenewal::ofNoRows);
    Set<String> separated = new HashSet<>();
    if (earlier.isPresent() && earlier.get().convergence().hasSeparation()) {
      if (!RunningTotal.isOne(stored)) {
        SeparatedRows.restore(stored);
        RunningTotal.recordEvaluation(stored);
      }
      separated.addAll(stillSeparated(earlier.get(), rows));
    }
    NewRows.Joint joint = rows.fitWith(stored);
    if (joint.fit.convergence().hasSeparation()) {
      separated.addAll(separatedNames(joint.fit));
      joint =
          rows.fitWith(SumLikelihood.plus(stored, Priors.ridge(family, rows.startWith(stored))));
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
            && earlier
                .map(
                    total ->
                        total.convergence().converged
                            && !total.convergence().hasSeparation()
                            && RunningTotal.isAccurate(family, solution))
                .orElse(true);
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

  /**
   * Fits the rows as if the total knew nothing of its separated terms. One stays separated if the
   * rows do not determine it either, or drive it the same way.
   */
  private static List<String> stillSeparated(PooledFit earlier, NewRows rows) {
    ModelColumns before = earlier.solution().basis().model();
    List<String> names = separatedNames(earlier);
    List<Column> columns =
        names.stream()
            .map(name -> before.columns().get(before.names().indexOf(name)))
            .collect(Collectors.toList());
    PooledFit alone = rows.fitWith(SeparatedRows.silentOn(columns, earlier.summary())).fit;
    List<String> after = alone.solution().basis().model().names();
    double[] oldSigns = signs(earlier);
    double[] newSigns = signs(alone);
    List<String> still = new ArrayList<>();
    for (String name : names) {
      int j = after.indexOf(name);
      if (j < 0
          || alone.convergence().isAliased(j)
          || (alone.convergence().isSeparated(j)
              && oldSigns[before.names().indexOf(name)] * newSigns[j] >= 0)) {
        still.add(name);
      }
    }
    return still;
  }

  private static double[] signs(PooledFit fit) {
    double[] estimate = fit.solution().estimate();
    double[] leverage = fit.solution().basis().leverage(fit.summary());
    return IntStream.range(0, estimate.length)
        .mapToDouble(
            j -> Math.abs(estimate[j]) * leverage[j] > CLEAR_SIGN ? Math.signum(estimate[j]) : 0)
        .toArray();
  }
}
