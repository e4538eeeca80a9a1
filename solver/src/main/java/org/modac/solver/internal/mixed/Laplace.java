package org.modac.solver.internal.mixed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.modac.solver.internal.estimate.Quadratic;
import org.modac.solver.internal.fit.FitCondition;
import org.modac.solver.internal.fit.PooledFit;
import org.modac.solver.internal.fit.Refine;
import org.modac.solver.internal.glm.Family;
import org.modac.solver.internal.linalg.Cholesky;
import org.modac.solver.internal.linalg.Symmetric;
import org.modac.solver.internal.linalg.Vectors;
import org.modac.solver.internal.negbin.NegativeBinomial;
import org.modac.solver.internal.newton.NewtonProblem;
import org.modac.solver.internal.newton.NewtonStep;
import org.modac.solver.internal.newton.StepSize;
import org.modac.solver.internal.newton.StoppingRule;
import org.modac.solver.internal.newton.Tolerances;
import org.modac.solver.internal.newton.TrustRegion;
import org.modac.solver.internal.pass.Passes;
import org.modac.solver.internal.summary.Summaries;
import org.modac.solver.internal.summary.Summary;
import org.modac.solver.internal.summary.Total;

/**
 * Fits a generalised mixed model by Laplace's approximation, as {@code glmer} does. Each pass gives
 * an {@link Expansion}, whose minimum is a Newton step in the fixed effects, θ and every group's
 * effects at once. No pass finds the modes exactly, so no criterion checks a step: a trust region
 * bounds it.
 */
final class Laplace implements NewtonProblem {
  /** The most by which a pass moves a group's predictor, and by which the start may set it. */
  private static final double GROUP_RADIUS = 2;

  /** The most by which a pass moves log α. */
  private static final double SHAPE_RADIUS = 1;

  private static final double FIRST_ALPHA = 0.5;

  /** Near its minimum, log α falls by under 1/2 a step if α > 0 there, and else by up to 1. */
  private static final StepSize TOWARDS_POISSON = new StepSize(0.5, 0.75);

  /**
   * After a shorter step the estimates are right to 1e-5 standard error, and the errors to 1e-4.
   */
  private static final StepSize LAST_STEP = new StepSize(1e-3, 1e-4);

  private final Mixed family;
  private final Passes passes;
  private final Coordinates coordinates;
  private final RandomColumns random;
  private final double[] leverage;
  private final TrustRegion region = new TrustRegion();
  private final List<Double> lengths = new ArrayList<>();
  private final BitSet separated = new BitSet();

  /** The last pass, and the θ at its minimum. */
  private Expansion expansion;

  private double[] best;
  private double pearson;

  /** What the last pass's deviance lacks of −2 log L. */
  private double constant;

  /** Where the next pass is made, beside the trial. α is 0 unless it is being estimated. */
  private double[] theta;

  private double alpha;
  private Map<String, double[]> states;

  Laplace(Mixed family, Expansion first, Passes passes) {
    this.family = family;
    this.passes = passes;
    expansion = first;
    coordinates = first.coordinates;
    random = coordinates.random;
    leverage = coordinates.basis.leverage(coordinates.pooled);
    alpha = family.estimatesTheta ? FIRST_ALPHA : 0;
  }

  PooledFit fit(Refine refine) {
    double[] found = search().find();
    theta = Vectors.times(Math.min(1, GROUP_RADIUS / Descent.largest(found)), found);
    double[] start = advance(expansion.at(theta).step);
    boolean converged =
        refine
            .newton(
                family,
                StoppingRule.POOLED,
                coordinates.pooled.get(Total.ROWS),
                coordinates.basis.size())
            .solve(this, start);
    MixedResult result = new MixedResult(expansion, search(), TauIntervals.Scale.FIXED, best);
    result.setPearson(pearson);
    if (family.estimatesTheta) {
      result.put(MixedFit.THETA, alpha);
    }
    return result.finish(
        family,
        information(result),
        constant,
        result.convergence(coordinates.widen(start), separated, lengths, converged));
  }

  private VarianceSearch search() {
    return new VarianceSearch(expansion, Expansion.Profile::criterion);
  }

  /**
   * Returns A − AD(J + D'AD)⁻¹D'A, the information A given θ less what θ's own error costs. D is
   * the derivative of the fixed effects in θ, and J the information on θ.
   */
  private double[][] information(MixedResult result) {
    double[][] information = Symmetric.copy(result.profile.information);
    double[][] slopes =
        result.derivatives(at -> Arrays.copyOf(expansion.at(at).step, coordinates.shape));
    double[][] images = new double[slopes.length][];
    Arrays.setAll(images, i -> Symmetric.times(information, slopes[i]));
    double[][] joint = Symmetric.copy(result.thetaInformation);
    for (int i = 0; i < joint.length; i++) {
      for (int j = 0; j <= i; j++) {
        boolean known = result.thetaFactor.isDropped(i) || result.thetaFactor.isDropped(j);
        joint[i][j] = known ? 0 : joint[i][j] + Vectors.dot(images[i], slopes[j]);
      }
    }
    Cholesky factor = Cholesky.of(joint);
    double[][] halves = new double[information.length][];
    for (int i = 0; i < halves.length; i++) {
      int column = i;
      halves[i] =
          factor.forward(Arrays.stream(images).mapToDouble(image -> image[column]).toArray());
      for (int j = 0; j <= i; j++) {
        information[i][j] -= Vectors.dot(halves[i], halves[j]);
      }
    }
    return information;
  }

  @Override
  public NewtonStep stepFrom(double[] trial) {
    expansion = pass(trial);
    if (!Double.isFinite(expansion.at(theta).criterion()) || modeError() > 1) {
      expansion = expansion.withoutCurvature();
    }
    Expansion.Profile here = expansion.at(theta);
    if (!Double.isFinite(here.criterion())) {
      throw FitCondition.DEVIANCE_OVERFLOW.refusal();
    }
    best = search().findFrom(theta);
    Expansion.Profile there = expansion.at(best);
    double length = Math.sqrt(Math.max(0, here.criterion() + here.decrement - there.criterion()));
    lengths.add(length);
    double[] turn = Vectors.plus(best, -1, theta);
    double change =
        Math.max(Descent.largest(turn), Descent.largest(changes(coordinates.widen(there.step))));
    region.update(
        DoubleStream.concat(Arrays.stream(there.step, 0, coordinates.shape), Arrays.stream(turn))
            .toArray(),
        new StepSize(length, change),
        metric(there));
    double fraction = Math.min(1, region.fraction());
    theta = Vectors.plus(theta, fraction, turn);
    double[] next = advance(Vectors.times(fraction, there.step));
    double shapeStep = there.step[coordinates.shape];
    boolean isPoisson =
        length < TOWARDS_POISSON.length && -shapeStep > TOWARDS_POISSON.predictorChange;
    alpha = isPoisson ? 0 : alpha * Math.exp(fraction * shapeStep);
    change = Math.max(Math.max(change, Math.abs(shapeStep)), largestMove());
    boolean isLast = length < LAST_STEP.length && change < LAST_STEP.predictorChange;
    if (region.diverges() && length < Tolerances.SEPARATED_EARLY_LENGTH && !isPoisson) {
      double[] changes = changes(coordinates.basis.report(coordinates.widen(there.step)));
      IntStream.range(0, changes.length)
          .filter(j -> Math.abs(changes[j]) > Tolerances.SEPARATED_CHANGE)
          .forEach(separated::set);
      isLast = !separated.isEmpty();
    }
    return new NewtonStep(
        isLast ? NewtonStep.Kind.FINAL : NewtonStep.Kind.REGULAR,
        List.of(new StepSize(length, change)),
        next);
  }

  private double[] changes(double[] step) {
    return IntStream.range(0, step.length).mapToDouble(j -> step[j] * leverage[j]).toArray();
  }

  /** Returns a rough information on the fixed effects and θ, to tell when steps turn back. */
  private double[][] metric(Expansion.Profile profile) {
    double[][] metric = Symmetric.grow(profile.information, coordinates.shape + theta.length);
    double[] scales = random.scales(theta, expansion.unit());
    for (int i = 0; i < theta.length; i++) {
      metric[coordinates.shape + i][coordinates.shape + i] =
          expansion.groups.size() / (scales[i] * scales[i]);
    }
    return metric;
  }

  /** Returns how far the last pass was from the mode, in the worst group. */
  private double modeError() {
    Conditional conditional = new Conditional(random.lambda(theta), coordinates.width);
    double error = 0;
    for (GroupMoments group : expansion.groups) {
      conditional.take(group);
      error = Math.max(error, Descent.largest(Vectors.plus(conditional.mode, -1, group.point)));
    }
    return error;
  }

  private double largestMove() {
    return expansion.groups.stream()
        .mapToDouble(group -> Descent.largest(Vectors.plus(pointOf(group), -1, group.point)))
        .max()
        .orElse(0);
  }

  private double[] pointOf(GroupMoments group) {
    return Arrays.copyOf(states.get(group.label), random.size());
  }

  /** Moves the groups to their modes at θ and after a step, and returns the fixed effects there. */
  private double[] advance(double[] step) {
    int size = random.size();
    Conditional conditional = new Conditional(random.lambda(theta), coordinates.width);
    double[] gradient = new double[coordinates.width + size];
    states = new HashMap<>();
    for (GroupMoments group : expansion.groups) {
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
    return Vectors.plus(expansion.fixed.point, 1, step);
  }

  private Expansion pass(double[] trial) {
    Summaries sums = passes.run(new LaplacePlan(families(), coordinates, trial, states));
    double[] whole = coordinates.widen(trial);
    Quadratic plain = coordinates.basis.reduce(sums.pooled(), whole);
    Quadratic added = coordinates.basis.reduce(sums.byKey().get(LaplacePlan.CURVATURE), whole);
    double[] ofShape = sums.pooled().extras().get(LaplacePlan.SHAPE);
    double[] score = coordinates.narrow(plain.score);
    double[][] information = coordinates.narrow(plain.information);
    score[coordinates.shape] = ofShape[1];
    information[coordinates.shape] = coordinates.narrow(added.score);
    information[coordinates.shape][coordinates.shape] = ofShape[2];
    pearson = sums.pooled().get(Total.PEARSON);
    Summary first = coordinates.pooled;
    constant =
        alpha > 0
            ? ofShape[0]
            : family.minusTwoLogLikelihood(0, first.get(Total.ROWS), first.responseSums());

    double[][] curvature = coordinates.narrow(added.information);
    GroupSums layout = new GroupSums(random.size(), first.columns().size());
    Conditional conditional = new Conditional(random.lambda(theta), coordinates.width);
    List<GroupMoments> groups = new ArrayList<>();
    for (GroupMoments earlier : expansion.groups) {
      double[] own =
          sums.byKey().get(LaplacePlan.keyOf(earlier.label)).extras().remove(earlier.label);
      GroupMoments group = layout.read(coordinates, earlier, pointOf(earlier), own);
      conditional.invert(group.determinant.information, 0);
      group.determinant.addProducts(conditional.covariance, curvature);
      // The rows give no second derivative in log α, and a part of one would mislead.
      Arrays.stream(group.determinant.curvature).forEach(row -> row[coordinates.shape] = 0);
      groups.add(group);
    }
    Arrays.fill(curvature[coordinates.shape], 0);
    return new Expansion(
        coordinates,
        new Quadratic(trial, score, information, null, plain.deviance),
        groups,
        curvature,
        alpha > 0 ? SHAPE_RADIUS : 0);
  }

  private List<Family> families() {
    if (alpha == 0) {
      return List.of(family.base);
    }
    return DoubleStream.of(0, LaplaceRows.SHAPE_DIFFERENCE, -LaplaceRows.SHAPE_DIFFERENCE)
        .mapToObj(
            shift -> NegativeBinomial.of(family.link(), Optional.of(Math.exp(-shift) / alpha)))
        .collect(Collectors.toList());
  }
}
