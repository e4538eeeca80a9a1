package org.modac.solver.internal.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.modac.solver.internal.design.Design;
import org.modac.solver.internal.design.ModelColumns;
import org.modac.solver.internal.estimate.Solution;
import org.modac.solver.internal.inference.Coefficient;
import org.modac.solver.internal.inference.Reference;
import org.modac.solver.internal.inference.TermTest;
import org.modac.solver.internal.linalg.Factor;
import org.modac.solver.internal.linalg.Symmetric;
import org.modac.solver.internal.linalg.Vectors;

/** Tests each term of a formula, given all the others. */
public final class TermTests {
  /**
   * A larger term is tested through the information of the other columns, which is then the smaller
   * matrix.
   */
  private static final int LARGE_TERM = 500;

  private TermTests() {}

  /** Tests the terms of a pooled fit. */
  public static List<TermTest> of(PooledFit fit, Design design) {
    return of(fit, design, row -> fit.reference());
  }

  /** Tests the terms of a pooled fit whose coefficients have degrees of freedom of their own. */
  public static List<TermTest> of(PooledFit fit, Design design, IntFunction<Reference> references) {
    List<Coefficient> table = fit.coefficients();
    return of(
        design,
        fit.solution().basis().model(),
        table,
        references,
        columns -> {
          boolean profiles =
              columns.length > LARGE_TERM
                  && !fit.solution().hasSandwich()
                  && Arrays.stream(columns).noneMatch(fit.solution().basis()::isCorrected);
          return profiles
              ? byProfiling(fit, columns)
              : TermTest.chiSquared(estimates(table, columns), fit.covariance(columns));
        });
  }

  /**
   * Tests the terms of any table. Aliased coefficients are left out, and a term with another that
   * has no standard error has no test. An F test has the fewest degrees of freedom that any of its
   * coefficients has.
   *
   * @param chiSquared gives the statistic of several coefficients
   */
  public static List<TermTest> of(
      Design design,
      ModelColumns model,
      List<Coefficient> table,
      IntFunction<Reference> references,
      ToDoubleFunction<int[]> chiSquared) {
    Map<Integer, List<Integer>> byTerm =
        IntStream.range(0, table.size())
            .filter(j -> model.termOf(j) >= 0)
            .boxed()
            .collect(Collectors.groupingBy(model::termOf, TreeMap::new, Collectors.toList()));
    List<TermTest> tests = new ArrayList<>();
    byTerm.forEach(
        (term, all) -> {
          int[] columns =
              all.stream()
                  .mapToInt(j -> j)
                  .filter(j -> table.get(j).note != Coefficient.Note.ALIASED)
                  .toArray();
          double statistic = Double.NaN;
          if (columns.length > 0
              && Arrays.stream(columns).noneMatch(j -> Double.isNaN(table.get(j).standardError))) {
            statistic =
                columns.length == 1
                    ? Math.pow(table.get(columns[0]).statistic(), 2)
                    : chiSquared.applyAsDouble(columns);
          }
          tests.add(
              new TermTest(
                  design.terms().get(term).label(),
                  statistic,
                  columns.length,
                  Arrays.stream(columns)
                      .mapToDouble(j -> references.apply(j).df())
                      .filter(df -> df != 0)
                      .min()
                      .orElse(0)));
        });
    return tests;
  }

  public static double[] estimates(List<Coefficient> table, int[] columns) {
    return Arrays.stream(columns).mapToDouble(j -> table.get(j).estimate).toArray();
  }

  /** Returns b'(J_tt − J_tr·J_rr⁻¹·J_rt)·b / φ, for the term's columns t and the rest r. */
  private static double byProfiling(PooledFit fit, int[] columns) {
    Solution solution = fit.solution();
    double[][] information =
        solution.basis().reduce(solution.summary(), solution.point()).information;
    double[] estimate = solution.estimate();
    double[] term = new double[estimate.length];
    Arrays.stream(columns).forEach(j -> term[j] = estimate[j]);
    double[] image = Symmetric.times(information, term);
    int[] rest =
        IntStream.range(0, term.length)
            .filter(j -> Arrays.binarySearch(columns, j) < 0 && !solution.isDropped(j))
            .toArray();
    double[] cross = Arrays.stream(rest).mapToDouble(j -> image[j]).toArray();
    double explained =
        Vectors.dot(
            cross,
            Factor.overwrite(Symmetric.select(information, rest), new double[rest.length])
                .solve(cross));
    return (Vectors.dot(term, image) - explained) / fit.dispersion();
  }
}
