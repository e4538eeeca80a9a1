package org.modac.solver.internal.rounds;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.modac.solver.internal.analysis.Analysis;
import org.modac.solver.internal.analysis.FitSummary;
import org.modac.solver.internal.design.Column;
import org.modac.solver.internal.fit.PooledFit;
import org.modac.solver.internal.glm.Family;
import org.modac.solver.internal.glm.Shaped;
import org.modac.solver.internal.pass.Question;
import org.modac.solver.internal.strata.Inestimable;
import org.modac.solver.internal.strata.StrataFit;
import org.modac.solver.internal.summary.Margin;
import org.modac.solver.internal.summary.Point;
import org.modac.solver.internal.summary.Summary;
import org.modac.solver.internal.summary.Total;

/**
 * Leads the strata's estimates to those of all rows. An analysis of strata has several Newton
 * loops, one after the other. To spare rounds they all run at once, on the answers' quadratics, and
 * the next round asks for the points at which each came to rest.
 */
final class StrataRounds {
  /** The most by which a round changes a stratum's predictor, as {@link StepSize} measures it. */
  private static final double RADIUS = 3;

  /** The same for the first points, from the pooled estimate. */
  private static final double FIRST_RADIUS = 2 * RADIUS;

  /** A score test allows for the step that is left, if it changes the predictor by no more. */
  private static final double TEST_CHANGE = 0.25;

  /**
   * A stratum with an infinite estimate never rests, but steps this short hardly move the others.
   */
  private static final double SEPARATED_LENGTH = 0.5;

  /** A shape that changes by less than this share changes no standard error by 1%. */
  private static final double SHAPE_CHANGE = 0.02;

  final List<Question> next = new ArrayList<>();

  /** The strata whose summaries were taken too far from an estimate. */
  final SortedSet<String> moving = new TreeSet<>();

  private final Answers answers;
  private final List<Question> answered;
  private final PooledFit pooled;
  private final Question.Scope scope;
  private final double shape;

  StrataRounds(Analysis analysis, Answers answers) {
    this.answers = answers;
    pooled = analysis.pooled;
    answered = answers.questions(Question::isByStratum);
    scope = analysis.model.hasStrata() ? Question.Scope.STRATA : Question.Scope.SITES;
    Family family = pooled.family();
    shape =
        !Double.isNaN(answers.strataShape)
            ? answers.strataShape
            : family instanceof Shaped
                ? ((Shaped) family).shapeOf(pooled.summary().responseSums())
                : 0;
    StrataFit strata = analysis.strata().orElseThrow();
    Set<String> separated = separated(strata);
    strata
        .restingPoints
        .ofEstimates()
        .forEach(
            points ->
                ask(
                    points,
                    (label, move) ->
                        separated.contains(label)
                            ? move.size.length <= SEPARATED_LENGTH
                            : move.isAccurate()));
    strata
        .restingPoints
        .ofTests()
        .forEach(
            points ->
                ask(
                    points,
                    (label, move) ->
                        separated.contains(label) || move.size.predictorChange <= TEST_CHANGE));
  }

  /** Returns the strata that have a coefficient with no finite estimate. */
  private static Set<String> separated(StrataFit strata) {
    return IntStream.range(0, strata.model.layout.strata)
        .filter(
            k ->
                IntStream.range(0, strata.model.layout.fused)
                    .anyMatch(f -> strata.whyInestimable(f, k) == Inestimable.Reason.SEPARATED))
        .mapToObj(strata.model.labels::get)
        .collect(Collectors.toSet());
  }

  private void ask(Map<String, Point> resting, BiPredicate<String, Move> isNear) {
    boolean hasShape =
        !answered.isEmpty() && Math.abs(answered.get(0).shape - shape) <= SHAPE_CHANGE * shape;
    Map<String, Point> points = new HashMap<>();
    resting.forEach(
        (label, point) -> {
          Move move =
              answered.isEmpty()
                  ? new Move(pooled.family(), pooled.summary(), point)
                  : answers.nearest(label, point);
          points.put(label, move.within(answered.isEmpty() ? FIRST_RADIUS : RADIUS));
          if (!hasShape || !isNear.test(label, move)) {
            moving.add(label);
          }
        });
    Question question = new Question(scope, points, shape);
    if (next.stream().noneMatch(question::isSameAs)) {
      next.add(question);
    }
  }

  /**
   * Returns the strata's summaries at the first answered points, with what their own fits found of
   * separation.
   */
  static Map<String, Summary> start(Answers answers, Map<String, Summary> own) {
    Map<String, Summary> start =
        answers.to(answers.questions(Question::isByStratum).get(0)).strata();
    start.forEach(
        (label, summary) ->
            summary.set(
                Margin.UNBOUNDED,
                new Point(Map.of(), own.get(label).columns(), own.get(label).get(Margin.UNBOUNDED))
                    .over(summary.columns())));
    return start;
  }

  /** Writes a site's separated terms into its summary, which is to become a stratum's. */
  static void markSeparation(FitSummary fit) {
    PooledFit own = fit.pooledFit();
    List<Column> columns = own.solution().basis().model().columns();
    Summary summary = own.summary();
    IntStream.range(0, columns.size())
        .filter(own.convergence()::isSeparated)
        .map(j -> summary.indexOf(columns.get(j)))
        .filter(at -> at >= 0)
        .forEach(at -> summary.get(Margin.UNBOUNDED)[at] = summary.get(Total.ROWS));
  }
}
