package org.modac.solver.internal.strata;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.modac.solver.internal.block.Shear;
import org.modac.solver.internal.design.Design;
import org.modac.solver.internal.design.ModelColumns;
import org.modac.solver.internal.estimate.Basis;
import org.modac.solver.internal.estimate.Solution;
import org.modac.solver.internal.fit.PooledFit;

/**
 * The basis in which strata are compared, and the terms that may differ between them. A slope that
 * varies by stratum must be the user's own, so only common columns keep the pooled fit's {@link
 * Shear}. If rounding would hide a column without it, the terms concerned stay common.
 */
public final class StrataBasis {
  public final Basis centred;

  /** The indices of the fused terms, with −1 for the intercept. */
  final Set<Integer> terms;

  /** The columns that were to be fused and are common. */
  final List<String> keptCommon;

  public StrataBasis(PooledFit pooled, Design design, StrataOptions options) {
    Basis solved = pooled.solution().basis();
    ModelColumns columns = solved.model();
    Set<Integer> asked = FusedTerms.resolve(options.terms, design);
    Set<String> plain = new HashSet<>();
    Set<Integer> concerned = new HashSet<>();
    for (int j = 0; j < solved.size(); j++) {
      Set<Integer> own = new HashSet<>();
      solved.shear(j).keySet().forEach(k -> own.add(columns.termOf(k)));
      if (!own.isEmpty()) {
        own.add(columns.termOf(j));
      }
      if (own.stream().anyMatch(asked::contains)) {
        plain.add(columns.columns().get(j).quantity());
        concerned.addAll(own);
      }
    }
    Basis unsheared = plain.isEmpty() ? solved : at(pooled, Shear.without(solved.origins(), plain));
    List<String> lost = lostIn(unsheared, pooled);
    centred = lost.isEmpty() ? unsheared : solved;
    terms = new HashSet<>(asked);
    if (!lost.isEmpty()) {
      terms.removeAll(concerned);
      if (IntStream.range(0, solved.size()).map(columns::termOf).noneMatch(terms::contains)) {
        throw StrataCondition.NEARLY_COLLINEAR.refusal(lost);
      }
    }
    keptCommon =
        IntStream.range(0, solved.size())
            .filter(j -> asked.contains(columns.termOf(j)) && !terms.contains(columns.termOf(j)))
            .mapToObj(columns.names()::get)
            .collect(Collectors.toList());
  }

  /** Returns the basis of the pooled fit's columns with other origins. */
  public static Basis at(PooledFit pooled, Map<String, Double> origins) {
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
    List<String> lost = lostIn(basis, pooled);
    if (!lost.isEmpty()) {
      throw StrataCondition.NEARLY_COLLINEAR.refusal(lost);
    }
  }

  private static List<String> lostIn(Basis basis, PooledFit pooled) {
    Solution solved = pooled.solution();
    if (Shear.of(basis.origins()).isSameAs(Shear.of(solved.basis().origins()))) {
      return List.of();
    }
    Solution plain = Solution.from(basis, basis.view(pooled.summary()), solved.point());
    return IntStream.range(0, basis.size())
        .filter(j -> plain.isDropped(j) && !solved.isDropped(j))
        .mapToObj(basis.model().names()::get)
        .collect(Collectors.toList());
  }
}
