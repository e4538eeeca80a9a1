package org.modac.solver.internal.fit;

import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.modac.solver.internal.block.Shear;
import org.modac.solver.internal.design.Design;
import org.modac.solver.internal.estimate.Orthogonalisation;
import org.modac.solver.internal.estimate.Solution;
import org.modac.solver.internal.pass.Passes;
import org.modac.solver.internal.summary.Summaries;
import org.modac.solver.internal.summary.Total;

/** Repeats the first pass under a {@link Shear} where X'WX has lost digits or columns. */
final class Conditioning {
  /** Each pass resolves about eleven more digits of a square, and doubles have thirty-two. */
  private static final int MOST_PASSES = 3;

  private Conditioning() {}

  /** Returns the first pass as it is, or a better one. */
  static Summaries improve(FitOptions options, Design design, Passes passes, Summaries first) {
    if (options.refine.limit() == 0 || options.lasso.ridge > 0) {
      return first;
    }
    Solution start = FirstPass.solutionOf(design, first);
    if (first.pooled().get(Total.ROWS) <= start.rank()) {
      return first;
    }
    Summaries latest = first;
    Orthogonalisation found = new Orthogonalisation(start);
    for (int pass = 0; pass < MOST_PASSES; pass++) {
      Optional<Map<String, Double>> origins = found.betterOrigins();
      if (origins.isEmpty()) {
        break;
      }
      latest = passes.run(FirstPass.of(options).measuredFrom(origins.get()));
      found = new Orthogonalisation(FirstPass.solutionOf(design, latest));
    }
    // An aliased quantity returns to its own scale, on which every later pass drops it.
    Set<String> plain = new HashSet<>(found.aliased());
    plain.addAll(found.regressedOnDropped());
    while (!plain.isEmpty()) {
      Map<String, Double> origins = Shear.without(latest.pooled().origins(), plain);
      if (Shear.of(origins).isEmpty()) {
        return first;
      }
      Summaries moved = new Summaries();
      latest.byKey().values().forEach(summary -> summary.shiftTo(origins));
      latest.byKey().forEach(moved::add);
      latest = moved;
      plain = new Orthogonalisation(FirstPass.solutionOf(design, latest)).regressedOnDropped();
    }
    return latest;
  }
}
