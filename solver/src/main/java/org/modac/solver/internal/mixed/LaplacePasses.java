package org.modac.solver.internal.mixed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.modac.solver.internal.estimate.Quadratic;
import org.modac.solver.internal.glm.Family;
import org.modac.solver.internal.linalg.Symmetric;
import org.modac.solver.internal.linalg.Vectors;
import org.modac.solver.internal.negbin.NegativeBinomial;
import org.modac.solver.internal.pass.Passes;
import org.modac.solver.internal.summary.Summaries;
import org.modac.solver.internal.summary.Summary;
import org.modac.solver.internal.summary.Total;

/** Makes the pass that expands Laplace's approximation a step away from an earlier expansion. */
final class LaplacePasses {
  /** The most by which a pass moves a group's predictor. */
  static final double GROUP_RADIUS = 2;

  /** Further than this from its mode, a group's quadratic says little of the criterion. */
  static final double NEAR_MODE = 0.5;

  /** The most by which a pass moves log α. */
  private static final double SHAPE_RADIUS = 1;

  /**
   * Each pass's information on the fixed effects gains this multiple of the mean of xx'. It moves
   * no minimum and no finite standard error, but stops a separated coefficient before rounding
   * takes its information.
   */
  private static final double DAMPING = 1e-7;

  private final Mixed family;
  private final Passes passes;
  private final Coordinates coordinates;
  private final double[][] meanSquares;

  /** A pass's expansion, and what else it found. */
  static final class Pass {
    Expansion expansion;

    /** The negative binomial's α; 0 unless it is being estimated. */
    double alpha;

    double pearson;

    /** What the criterion lacks of −2 log L. */
    double constant;

    /** How far the worst group was from its mode. */
    double modeError;

    /** A rough bound on what the groups' distances from their modes hide of the criterion. */
    double slack;
  }

  LaplacePasses(Mixed family, Expansion first, Passes passes) {
    this.family = family;
    coordinates = first.coordinates;
    meanSquares = first.meanSquares();
    this.passes = passes;
  }

  /** Makes a pass after a step, with the groups at the modes that it leads to under Λ. */
  Pass after(Pass from, double[][] lambda, double[] step) {
    Pass pass = new Pass();
    pass.alpha = from.alpha * Math.exp(step[coordinates.shape]);
    double[] point = Vectors.plus(from.expansion.fixed.point, 1, step);
    Map<String, double[]> states = states(from.expansion, lambda, step);
    Summaries sums =
        passes.run(new LaplacePlan(families(family, pass.alpha), coordinates, point, states));
    Quadratic plain = coordinates.basis.reduce(sums.pooled(), coordinates.widen(point));
    Quadratic added =
        coordinates.basis.reduce(sums.byKey().get(LaplacePlan.CURVATURE), coordinates.widen(point));
    double[] ofShape = sums.pooled().extras().get(LaplacePlan.SHAPE);
    double[] score = coordinates.narrow(plain.score);
    double[][] information = coordinates.narrow(plain.information);
    double[][] curvature = coordinates.narrow(added.information);
    Symmetric.add(information, DAMPING, meanSquares);
    score[coordinates.shape] = ofShape[1];
    information[coordinates.shape] = coordinates.narrow(added.score);
    information[coordinates.shape][coordinates.shape] = ofShape[2];
    pass.pearson = sums.pooled().get(Total.PEARSON);
    Summary first = coordinates.pooled;
    pass.constant =
        pass.alpha > 0
            ? ofShape[0]
            : family.minusTwoLogLikelihood(0, first.get(Total.ROWS), first.responseSums());

    GroupSums layout = new GroupSums(lambda.length, first.columns().size());
    Conditional conditional = new Conditional(lambda, coordinates.width);
    List<GroupMoments> groups = new ArrayList<>();
    for (GroupMoments earlier : from.expansion.groups) {
      double[] own =
          sums.byKey().get(LaplacePlan.keyOf(earlier.label)).extras().remove(earlier.label);
      GroupMoments group =
          layout.read(
              coordinates,
              earlier,
              Arrays.copyOf(states.remove(earlier.label), lambda.length),
              own);
      conditional.take(group);
      double error = Descent.largest(Vectors.plus(conditional.mode, -1, group.point));
      pass.modeError = Math.max(pass.modeError, error);
      pass.slack += Math.pow(error, 3) * (1 + group.cross[0][coordinates.width]);
      conditional.invert(group.determinant.information, 0);
      group.determinant.addProducts(conditional.covariance, curvature);
      Arrays.stream(group.determinant.curvature).forEach(row -> row[coordinates.shape] = 0);
      groups.add(group);
    }
    // Of the second derivatives with log α, the rows give only that in log α itself.
    Arrays.fill(curvature[coordinates.shape], 0, coordinates.shape, 0);
    curvature[coordinates.shape][coordinates.shape] += ofShape[3];
    pass.expansion =
        new Expansion(
            coordinates,
            new Quadratic(point, score, information, null, plain.deviance),
            groups,
            curvature,
            pass.alpha > 0 ? SHAPE_RADIUS : 0);
    if (pass.modeError > NEAR_MODE || !Double.isFinite(pass.expansion.at(lambda).criterion())) {
      pass.expansion = pass.expansion.withoutCurvature();
    }
    return pass;
  }

  /** Returns what {@link LaplacePlan} needs of each group. */
  private Map<String, double[]> states(Expansion from, double[][] lambda, double[] step) {
    int size = lambda.length;
    Conditional conditional = new Conditional(lambda, coordinates.width);
    double[] gradient = new double[coordinates.width + size];
    Map<String, double[]> states = new HashMap<>();
    for (GroupMoments group : from.groups) {
      conditional.take(group);
      double[] move = Vectors.plus(conditional.modeAfter(step), -1, group.point);
      double[] state =
          Arrays.copyOf(
              Vectors.plus(group.point, Math.min(1, GROUP_RADIUS / Descent.largest(move)), move),
              size * (2 + size));
      if (group.determinant != null) {
        conditional.invert(group.determinant.information, 0);
        group.determinant.gradient(conditional.covariance, gradient);
      }
      for (int k = 0; k < size; k++) {
        System.arraycopy(conditional.covariance[k], 0, state, size * (2 + k), size);
      }
      conditional.invert(group.cross, coordinates.width);
      double[] ofEffects = Arrays.copyOfRange(gradient, coordinates.width, gradient.length);
      for (int k = 0; k < size; k++) {
        state[size + k] = Vectors.dot(conditional.covariance[k], ofEffects);
      }
      states.put(group.label, state);
    }
    return states;
  }

  static List<Family> families(Mixed family, double alpha) {
    if (alpha == 0) {
      return List.of(family.base);
    }
    return DoubleStream.of(0, LaplaceRows.SHAPE_DIFFERENCE, -LaplaceRows.SHAPE_DIFFERENCE)
        .mapToObj(
            shift -> NegativeBinomial.of(family.link(), Optional.of(Math.exp(-shift) / alpha)))
        .collect(Collectors.toList());
  }
}
