package org.modac.solver.internal.mixed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.modac.solver.internal.estimate.Quadratic;
import org.modac.solver.internal.linalg.Cholesky;
import org.modac.solver.internal.linalg.Symmetric;
import org.modac.solver.internal.linalg.Vectors;
import org.modac.solver.internal.summary.Margin;
import org.modac.solver.internal.summary.Summary;
import org.modac.solver.internal.summary.Total;

/**
 * The deviance near one point, as a quadratic in the fixed effects and every group's effects. It is
 * exact for a Gaussian response. With the groups' {@linkplain GroupMoments.Determinant
 * determinants} it has the first two derivatives of Laplace's approximation, in Λ too.
 */
final class Expansion {
  final Coordinates coordinates;
  final List<GroupMoments> groups;

  /** The part without random effects, at b = 0. */
  final Quadratic fixed;

  /** The fixed columns' part of the log determinants' second derivative; null to leave it out. */
  private final double[][] curvature;

  /** The most that log α may move; 0 if it is idle. */
  private final double shapeRadius;

  /** The criterion at one Λ, with the groups' effects and the fixed effects at their best. */
  static final class Profile {
    /** The least penalised deviance, without {@link #logDeterminant}; infinite if there is none. */
    double deviance;

    /** The groups' Σ log det(I + Λ'HΛ). */
    double logDeterminant;

    /** What the step saves. */
    double decrement;

    /** The step in the fixed effects and log α. */
    double[] step;

    /** The information on the fixed effects given Λ, and its factor. */
    double[][] information;

    Cholesky factor;

    double criterion() {
      return deviance + logDeterminant;
    }
  }

  Expansion(
      Coordinates coordinates,
      Quadratic fixed,
      List<GroupMoments> groups,
      double[][] curvature,
      double shapeRadius) {
    this.coordinates = coordinates;
    this.fixed = fixed;
    this.groups = groups;
    this.curvature = curvature;
    this.shapeRadius = shapeRadius;
  }

  /** Expands the groups' plain summaries about the estimate that ignores the groups. */
  static Expansion ofSummaries(Coordinates coordinates, Map<String, Summary> summaries) {
    double[] point = coordinates.start.estimate();
    double[] score = new double[point.length];
    double[][] information = Symmetric.zero(point.length);
    double deviance = 0;
    List<GroupMoments> groups = new ArrayList<>();
    for (Map.Entry<String, Summary> entry : summaries.entrySet()) {
      if (entry.getValue().get(Total.ROWS) > 0) {
        Quadratic own = coordinates.basis.reduce(entry.getValue(), point);
        Vectors.add(score, 1, own.score, score.length);
        Symmetric.add(information, 1, own.information);
        deviance += own.deviance;
        groups.add(momentsOf(coordinates, entry.getKey(), entry.getValue()));
      }
    }
    return new Expansion(
        coordinates,
        new Quadratic(
            coordinates.narrow(point),
            coordinates.narrow(score),
            coordinates.narrow(information),
            null,
            deviance),
        groups,
        null,
        0);
  }

  private static GroupMoments momentsOf(Coordinates coordinates, String label, Summary summary) {
    int[] places = summary.columns().stream().mapToInt(coordinates.pooled::indexOf).toArray();
    int size = coordinates.random.size();
    double[] score = new double[size];
    double[][] cross = new double[size][];
    for (int k = 0; k < size; k++) {
      double[] whole = coordinates.random.vectors[k];
      double[] column = Arrays.stream(places).mapToDouble(j -> whole[j]).toArray();
      double[] own = Symmetric.times(summary.information(), column);
      double[] sums = new double[whole.length + 1];
      for (int j = 0; j < places.length; j++) {
        sums[places[j]] = own[j];
      }
      score[k] = Vectors.dot(column, summary.get(Margin.SCORE));
      cross[k] = coordinates.project(sums);
    }
    return new GroupMoments(label, summary.get(Total.ROWS), new double[size], score, cross, null);
  }

  /** Returns the same to first order in the determinants, which is safer far from the estimate. */
  Expansion withoutCurvature() {
    return new Expansion(coordinates, fixed, groups, null, shapeRadius);
  }

  /** Returns the weighted mean of xx' over the rows. */
  double[][] meanSquares() {
    double[][] mean = Symmetric.zero(coordinates.width);
    Symmetric.add(mean, 1 / coordinates.pooled.information()[0][0], fixed.information);
    return mean;
  }

  /** Returns the θ at which an average group's effect is shrunk by half. */
  double unit() {
    return Math.sqrt(
        groups.size()
            / groups.stream().mapToDouble(group -> group.cross[0][coordinates.width]).sum());
  }

  /** Returns the most by which a group's effects leave the point, under Λ and after a step. */
  double largestMove(double[][] lambda, double[] step) {
    Conditional conditional = new Conditional(lambda, coordinates.width);
    double move = 0;
    for (GroupMoments group : groups) {
      conditional.take(group);
      move =
          Math.max(
              move, Descent.largest(Vectors.plus(conditional.modeAfter(step), -1, group.point)));
    }
    return move;
  }

  Profile at(double[] theta) {
    return at(coordinates.random.lambda(theta));
  }

  Profile at(double[][] lambda) {
    Elimination sum = new Elimination(lambda, coordinates.width, curvature != null);
    groups.forEach(sum::add);
    double[][] information = sum.information();
    Symmetric.add(information, 1, fixed.information);
    if (curvature != null) {
      Symmetric.add(information, 0.5, curvature);
    }
    Profile profile = solve(information, Vectors.plus(fixed.score, 1, sum.score));
    profile.deviance += fixed.deviance + sum.deviance;
    profile.logDeterminant = sum.logDeterminant;
    return profile;
  }

  /** Minimises over the fixed effects, and over log α within its radius: it need not be convex. */
  private Profile solve(double[][] information, double[] score) {
    int shape = coordinates.shape;
    Profile profile = new Profile();
    profile.information = Arrays.copyOf(information, shape);
    profile.factor = Cholesky.of(profile.information);
    double[] step = profile.factor.solve(Arrays.copyOf(score, shape));
    double[] coupling = profile.factor.solve(Arrays.copyOf(information[shape], shape));
    double slope = score[shape] - Vectors.dot(coupling, score);
    double bend = information[shape][shape] - Vectors.dot(coupling, information[shape]);
    double move =
        Math.abs(slope) < bend * shapeRadius ? slope / bend : Math.signum(slope) * shapeRadius;
    profile.decrement = Vectors.dot(step, score) + move * (2 * slope - bend * move);
    profile.deviance =
        profile.factor.rank() < shape ? Double.POSITIVE_INFINITY : -profile.decrement;
    profile.step = Arrays.copyOf(Vectors.plus(step, -move, coupling), shape + 1);
    profile.step[shape] = move;
    return profile;
  }
}
