package org.modac.bench.internal.blocks;

import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.modac.bench.internal.study.Average;
import org.modac.solver.internal.fit.PooledFit;
import org.modac.solver.internal.inference.Coefficient;
import org.modac.solver.internal.inference.Reference;
import org.modac.solver.internal.simulate.SparsePopulation;

/**
 * How a method does over replicates. The coefficients of one replicate are dependent, so each
 * replicate adds one mean, and the Monte Carlo error comes from their spread.
 */
final class Accuracy {
  private static final double CRITICAL = Reference.NORMAL.criticalValue(0.95);

  /** The figures for the coefficients that have an effect, or for those that have none. */
  static final class Part {
    final Average coverage = new Average();

    /** The share significant at 5%; where there is no inference, the share not zero. */
    final Average selected = new Average();

    /** A hundred times the mean squared error. */
    final Average error = new Average();

    private void add(PooledFit fit, SparsePopulation truth, IntPredicate belongs) {
      Map<String, Coefficient> byTerm =
          fit.coefficients().stream().collect(Collectors.toMap(row -> row.term, row -> row));
      Average covered = new Average();
      Average chosen = new Average();
      Average squares = new Average();
      for (int j : IntStream.range(0, truth.header().size() - 1).filter(belongs).toArray()) {
        Coefficient row = byTerm.get("x" + (j + 1));
        // A term without an estimate counts as 0, and one without an interval as not covered.
        double estimate = Double.isNaN(row.estimate) ? 0 : row.estimate;
        double miss = Math.abs(estimate - truth.coefficient(j));
        double margin = fit.hasInference() ? CRITICAL * row.standardError : 0;
        covered.add(miss <= margin ? 1 : 0);
        chosen.add(Math.abs(estimate) > margin ? 1 : 0);
        squares.add(100 * miss * miss);
      }
      coverage.add(fit.hasInference() ? covered.mean() : Double.NaN);
      selected.add(chosen.mean());
      error.add(squares.mean());
    }
  }

  final Part signals = new Part();
  final Part nulls = new Part();
  int warned;

  void add(PooledFit fit, SparsePopulation truth) {
    signals.add(fit, truth, j -> truth.coefficient(j) != 0);
    nulls.add(fit, truth, j -> truth.coefficient(j) == 0);
    warned += fit.warnings().isEmpty() ? 0 : 1;
  }
}
