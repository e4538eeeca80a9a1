package org.modac.solver.internal.strata;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.modac.solver.internal.block.Shear;
import org.modac.solver.internal.design.Design;
import org.modac.solver.internal.design.ModelColumns;
import org.modac.solver.internal.estimate.Basis;
import org.modac.solver.internal.estimate.Solution;
import org.modac.solver.internal.fit.PooledFit;

/**
 * The basis in which strata are compared. A slope that varies by stratum must be the user's own, so
 * only common columns keep the pooled fit's {@link Shear}.
 */
public final class StrataBasis {
  private StrataBasis() {}

  /** Returns the pooled fit's basis, without any shear that involves a fused term. */
  public static Basis centred(PooledFit pooled, Design design, StrataOptions options) {
    Basis solved = pooled.solution().basis();
    ModelColumns columns = solved.model();
    Set<Integer> terms = FusedTerms.resolve(options.terms, design);
    IntPredicate fused = j -> terms.contains(columns.termOf(j));
    Set<String> plain = new HashSet<>();
    for (int j = 0; j < solved.size(); j++) {
      Set<Integer> earlier = solved.shear(j).keySet();
      if (!earlier.isEmpty() && (fused.test(j) || earlier.stream().anyMatch(fused::test))) {
        plain.add(columns.columns().get(j).quantity());
      }
    }
    return plain.isEmpty() ? solved : at(pooled, Shear.without(solved.origins(), plain));
  }

  /** Returns the basis of the pooled fit's columns with other origins. */
  static Basis at(PooledFit pooled, Map<String, Double> origins) {
    ModelColumns columns = pooled.solution().basis().model();
    return new Basis(
        columns,
        origins,
        j ->
            pooled.convergence().isAliased(j)
                && pooled.summary().indexOf(columns.columns().get(j)) >= 0);
  }

  /**
   * Refuses a basis in which rounding hides a column that the pooled fit needed a shear to keep.
   */
  static void requireAllColumns(PooledFit pooled, Basis basis) {
    Solution solved = pooled.solution();
    if (Shear.of(basis.origins()).isSameAs(Shear.of(solved.basis().origins()))) {
      return;
    }
    Solution plain = Solution.from(basis, basis.view(pooled.summary()), solved.point());
    List<String> lost =
        IntStream.range(0, basis.size())
            .filter(j -> plain.isDropped(j) && !solved.isDropped(j))
            .mapToObj(basis.model().names()::get)
            .collect(Collectors.toList());
    if (!lost.isEmpty()) {
      throw StrataCondition.NEARLY_COLLINEAR.refusal(lost);
    }
  }
}
