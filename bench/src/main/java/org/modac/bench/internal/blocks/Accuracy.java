package org.modac.bench.internal.blocks;

import java.util.Map;
import java.util.stream.Collectors;
import org.modac.bench.internal.study.Figures;
import org.modac.solver.internal.fit.PooledFit;
import org.modac.solver.internal.inference.Coefficient;
import org.modac.solver.internal.inference.Reference;
import org.modac.solver.internal.simulate.SparsePopulation;

/** How near one fit is to the truth, for the coefficients with an effect and for the zeros. */
final class Accuracy {
  private static final double CRITICAL = Reference.NORMAL.criticalValue(0.95);

  private Accuracy() {}

  /** A term is selected if it is significant at 5%; where there is no inference, if not zero. */
  static void measure(PooledFit fit, SparsePopulation truth, Figures figures) {
    Map<String, Coefficient> byTerm =
        fit.coefficients().stream().collect(Collectors.toMap(row -> row.term, row -> row));
    for (int j = 0; j < Setting.COVARIATES; j++) {
      Coefficient row = byTerm.get("x" + (j + 1));
      String part = truth.coefficient(j) == 0 ? "zeros " : "effects ";
      // A term without an estimate counts as 0, and one without an interval as not covered.
      double estimate = Double.isNaN(row.estimate) ? 0 : row.estimate;
      double miss = estimate - truth.coefficient(j);
      double margin = fit.hasInference() ? CRITICAL * row.standardError : 0;
      figures.add(
          part + "covered", fit.hasInference() ? (Math.abs(miss) <= margin ? 1 : 0) : Double.NaN);
      figures.add(part + "selected", Math.abs(estimate) > margin);
      figures.add(part + "error", 100 * miss * miss);
      figures.add(part + "bias", miss);
      figures.add(part + "standard error", row.standardError);
    }
    figures.add("warned", !fit.warnings().isEmpty());
  }
}
