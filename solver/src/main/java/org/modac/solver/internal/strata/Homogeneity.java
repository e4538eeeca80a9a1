package org.modac.solver.internal.strata;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.modac.solver.internal.condition.Condition;
import org.modac.solver.internal.fit.Refine;
import org.modac.solver.internal.inference.WaldTest;
import org.modac.solver.internal.pass.Likelihood;
import org.modac.solver.internal.summary.Point;

/**
 * The tests that fused columns are equal in all strata. A test is Wald's if every stratum can
 * estimate its columns. Otherwise it is a score test, which needs no stratum's own estimate.
 */
final class Homogeneity {
  /** If more columns than this need a score test, they share their passes. */
  private static final int MOST_SEPARATE_FITS = 4;

  private final StrataFit fit;
  private final int fused;

  /** Null if there are only the summaries. */
  private final Likelihood rows;

  private final Map<List<Integer>, WaldTest> tests = new HashMap<>();
  private final Map<List<Integer>, NullFit> nullFits = new HashMap<>();
  private final Set<List<Integer>> begun = new HashSet<>();
  private final SortedSet<Integer> leftOut = new TreeSet<>();

  /** Takes the rows, or null if there are only the summaries. */
  Homogeneity(StrataFit fit, Likelihood likelihood) {
    this.fit = fit;
    fused = fit.model.layout.fused;
    rows = likelihood;
    if (rows != null) {
      rows.foresee(this::guessNullFits);
    }
  }

  /** Returns the points of the score tests that are still to come, so that they share passes. */
  private List<Map<String, Point>> guessNullFits() {
    return Stream.concat(
            IntStream.range(0, fused).mapToObj(List::of), Stream.of(columns(f -> true)))
        .filter(tested -> tested.stream().anyMatch(this::needsScore))
        .map(this::equalInFit)
        .distinct()
        .filter(equal -> !begun.contains(equal))
        .flatMap(equal -> NullFit.guess(new Hypothesis(fit, equal), rows).stream())
        .map(fit.model::points)
        .collect(Collectors.toList());
  }

  /** Returns a test for each fused column, then one for all of them. */
  List<WaldTest> tests() {
    List<WaldTest> all = new ArrayList<>();
    for (int f = 0; f < fused; f++) {
      all.add(test(fit.model.name(f), List.of(f)));
    }
    all.add(ofAllColumns());
    nullFits.clear();
    return all;
  }

  WaldTest ofAllColumns() {
    return test("(all)", columns(f -> true));
  }

  private List<Integer> columns(IntPredicate chosen) {
    return IntStream.range(0, fused).filter(chosen).boxed().collect(Collectors.toList());
  }

  private boolean needsScore(int column) {
    return IntStream.range(0, fit.model.layout.strata)
        .anyMatch(k -> fit.whyInestimable(column, k) != null);
  }

  private WaldTest test(String name, List<Integer> columns) {
    WaldTest test =
        tests.computeIfAbsent(
            columns,
            tested ->
                tested.stream().anyMatch(this::needsScore)
                    ? scoreTest(name, tested)
                    : fit.covariance.testEquality(
                        name, tested.stream().mapToInt(f -> f).toArray()));
    return new WaldTest(name, test.statistic, test.df, test.kind);
  }

  private WaldTest scoreTest(String name, List<Integer> columns) {
    Hypothesis hypothesis = new Hypothesis(fit, columns);
    begun.add(equalInFit(columns));
    NullFit at =
        nullFits.computeIfAbsent(
            equalInFit(columns), equal -> NullFit.of(new Hypothesis(fit, equal), rows));
    ScoreTest test = new ScoreTest(hypothesis, at);
    if (!at.hasPasses()) {
      leftOut.addAll(test.separatedWithoutInformation());
    }
    if (!sharesFits()) {
      nullFits.clear();
    }
    return test.result(name);
  }

  private boolean sharesFits() {
    return !fit.options.refine.equals(Refine.EXACT)
        && columns(this::needsScore).size() > MOST_SEPARATE_FITS;
  }

  /**
   * Returns the columns that are equal in the fit at which a test is taken. A shared fit leaves the
   * intercepts free unless they are tested, since a stratum's information depends on its own rate.
   */
  private List<Integer> equalInFit(List<Integer> tested) {
    if (!sharesFits()) {
      return tested;
    }
    boolean keepsIntercepts = new Hypothesis(fit, tested).hasOwnIntercepts();
    return columns(f -> f > 0 || !keepsIntercepts);
  }

  /** Returns what the tests miss for want of the rows. It makes no pass. */
  List<Condition> warnings() {
    List<String> separated =
        columns(
                f ->
                    IntStream.range(0, fit.model.layout.strata)
                        .anyMatch(k -> fit.whyInestimable(f, k) == Inestimable.Reason.SEPARATED))
            .stream()
            .map(fit.model::name)
            .collect(Collectors.toList());
    if (rows != null || separated.isEmpty()) {
      return List.of();
    }
    tests();
    return List.of(
        leftOut.isEmpty()
            ? HomogeneityCondition.FROM_SUMMARIES.of(separated)
            : HomogeneityCondition.LEFT_OUT.of(
                leftOut.stream().map(fit.model.labels::get).collect(Collectors.toList())));
  }
}
