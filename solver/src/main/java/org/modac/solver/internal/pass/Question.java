package org.modac.solver.internal.pass;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.modac.solver.internal.design.Column;
import org.modac.solver.internal.glm.Family;
import org.modac.solver.internal.glm.Shaped;
import org.modac.solver.internal.summary.Point;

/**
 * What a pass asks of the rows, as plain numbers. Unlike a plan it can be written as text, and
 * answered where the rows are.
 */
public final class Question {
  /** Two questions are the same if no number differs by more than this share of 1 plus its size. */
  private static final double ROUNDING = 1e-6;

  /** What is summarised. */
  public enum Scope {
    /** All rows, at one point. */
    ALL_ROWS,
    /**
     * All rows, at several points beside the last, each labelled by the coefficient that differs.
     */
    NEARBY_POINTS,
    /** Each stratum, at its own point. */
    STRATA,
    /** All rows of each site, at that site's point. */
    SITES,
    /** The groups of a mixed model, at one point and at each group's effects. */
    GROUPS
  }

  public final Scope scope;

  /** The points by label, or one under {@link Summaries#POOLED}. They share origins and columns. */
  public final SortedMap<String, Point> points;

  /** The family's {@linkplain Shaped shape}; 0 if it has none. */
  public final double shape;

  /** A mixed model's random columns, each as a combination of the point's columns. */
  public final List<double[]> randomColumns;

  /** By group of a mixed model, its effects and what else Laplace's approximation needs of it. */
  public final SortedMap<String, double[]> groups;

  public Question(Scope scope, Map<String, Point> points, double shape) {
    this(scope, points, shape, List.of(), Map.of());
  }

  public Question(
      Scope scope,
      Map<String, Point> points,
      double shape,
      List<double[]> randomColumns,
      Map<String, double[]> groups) {
    this.scope = scope;
    this.points = Collections.unmodifiableSortedMap(new TreeMap<>(points));
    this.shape = shape;
    this.randomColumns = List.copyOf(randomColumns);
    this.groups = Collections.unmodifiableSortedMap(new TreeMap<>(groups));
  }

  static Question of(Scope scope, Map<String, Point> points, Family family) {
    return new Question(scope, points, family instanceof Shaped ? ((Shaped) family).shape() : 0);
  }

  /** Returns the only point, or the first. */
  public Point point() {
    return points.get(points.firstKey());
  }

  /** Tells whether each stratum or site has a point of its own. */
  public boolean isByStratum() {
    return scope == Scope.STRATA || scope == Scope.SITES;
  }

  /** Tells whether the other question is this one but for rounding, so that its answer serves. */
  public boolean isSameAs(Question other) {
    Map<String, Double> origins = point().origins();
    if (scope != other.scope
        || !points.keySet().equals(other.points.keySet())
        || !groups.keySet().equals(other.groups.keySet())
        || !origins.keySet().equals(other.point().origins().keySet())
        || !Set.copyOf(point().columns()).equals(Set.copyOf(other.point().columns()))) {
      return false;
    }
    double[] own = numbers(point().columns());
    double[] others = other.numbers(point().columns());
    return own.length == others.length
        && IntStream.range(0, own.length)
            .allMatch(j -> Math.abs(own[j] - others[j]) <= ROUNDING * (1 + Math.abs(own[j])));
  }

  private double[] numbers(List<Column> order) {
    return Stream.of(
            Stream.of(new double[] {shape}),
            new TreeMap<>(point().origins()).values().stream().map(origin -> new double[] {origin}),
            points.values().stream().map(point -> point.over(order)),
            randomColumns.stream()
                .map(vector -> new Point(Map.of(), point().columns(), vector).over(order)),
            groups.values().stream())
        .flatMap(part -> part)
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }
}
