package org.modac.solver.internal.mixed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.modac.solver.internal.fit.FitCondition;
import org.modac.solver.internal.fit.PooledFit;
import org.modac.solver.internal.fit.Refine;
import org.modac.solver.internal.linalg.Cholesky;
import org.modac.solver.internal.linalg.Symmetric;
import org.modac.solver.internal.linalg.Vectors;
import org.modac.solver.internal.newton.NewtonProblem;
import org.modac.solver.internal.newton.NewtonStep;
import org.modac.solver.internal.newton.StepSize;
import org.modac.solver.internal.newton.StoppingRule;
import org.modac.solver.internal.newton.Tolerances;
import org.modac.solver.internal.pass.Passes;
import org.modac.solver.internal.summary.Total;

/**
 * Fits a generalised mixed model by Laplace's approximation, as {@code glmer} does. Each pass gives
 * an {@link Expansion}, whose minimum is a Newton step in the fixed effects, θ and every group's
 * effects at once. A pass that finds a group far from its mode is followed by one that moves only
 * the modes. A step that raises the criterion is taken again, within a smaller radius.
 */
final class Laplace implements NewtonProblem {
  private static final double FIRST_ALPHA = 0.5;

  /** The first bound on a step's change in the predictor. */
  private static final double FIRST_RADIUS = 2;

  /** The criterion may rise by this much through rounding. */
  private static final double ROUNDING = 1e-4;

  /** Near its minimum, log α falls by under 1/2 a step if α > 0 there, and else by up to 1. */
  private static final StepSize TOWARDS_POISSON = new StepSize(0.5, 0.75);

  /**
   * After a shorter step the estimates are right to 1e-5 standard error, and the errors to 1e-4.
   */
  private static final StepSize LAST_STEP = new StepSize(1e-3, 1e-4);

  /**
   * Above this deviation of the predictor's random part, a group of only events or none has a
   * posterior far from normal.
   */
  private static final double ROUGH_DEVIATION = 4;

  /** A coefficient is separated if its rows together have kept less weight than this. */
  private static final double LOST_WEIGHT = 1e-4;

  private final Mixed family;
  private final LaplacePasses passes;
  private final Coordinates coordinates;
  private final RandomColumns random;
  private final double[] leverage;

  /** Each coefficient's variance if all rows together had the weight 1. */
  private final double[] unitVariances;

  private final List<Double> lengths = new ArrayList<>();
  private final BitSet separated = new BitSet();

  /** The last accepted pass, its θ, the θ at its minimum, and a bound on its −2 log L. */
  private LaplacePasses.Pass accepted;

  private double[] acceptedTheta;
  private double[] best;
  private double ceiling = Double.POSITIVE_INFINITY;

  /** The pass from which the next one's step is taken, and the next θ. */
  private LaplacePasses.Pass from = new LaplacePasses.Pass();

  private double[] theta;
  private double radius = FIRST_RADIUS;
  private double taken;

  Laplace(Mixed family, Expansion first, Passes rows) {
    this.family = family;
    coordinates = first.coordinates;
    passes = new LaplacePasses(family, first, rows);
    unitVariances =
        coordinates.variances(Cholesky.of(Arrays.copyOf(first.meanSquares(), coordinates.shape)));
    random = coordinates.random;
    leverage = coordinates.basis.leverage(coordinates.pooled);
    from.expansion = first;
    from.alpha = family.estimatesTheta ? FIRST_ALPHA : 0;
  }

  /**
   * Makes the passes.
   *
   * @param absorbed whether the fixed terms absorb the groups, so that the likelihood is greatest
   *     at Λ = 0
   * @param uniform whether every group has only events or none. The likelihood then rises without
   *     end in τ, and the approximation's maximum is an artefact. It is no refusal, since a site
   *     may still add these groups to others.
   */
  PooledFit fit(Refine refine, boolean absorbed, boolean uniform) {
    double[] found = search(from).find();
    theta = Vectors.times(Math.min(1, LaplacePasses.GROUP_RADIUS / Descent.largest(found)), found);
    double[] step = from.expansion.at(theta).step;
    double[] onePass = coordinates.widen(Vectors.plus(from.expansion.fixed.point, 1, step));
    boolean converged =
        refine
            .newton(
                family,
                StoppingRule.POOLED,
                coordinates.pooled.get(Total.ROWS),
                coordinates.basis.size())
            .solve(this, step);
    if (accepted == null) {
      // Before any site has answered there is only the first pass's expansion, with no likelihood.
      accepted = from;
      accepted.constant = Double.NaN;
      acceptedTheta = theta;
      best = theta;
    }
    MixedResult result =
        new MixedResult(
            accepted.expansion,
            search(accepted),
            TauIntervals.Scale.FIXED,
            converged ? best : acceptedTheta);
    markWeightless(result.profile);
    result.setPearson(accepted.pearson);
    if (family.estimatesTheta) {
      result.put(MixedFit.THETA, accepted.alpha * Math.exp(result.profile.step[coordinates.shape]));
    }
    result.correctIntervals(
        new LaplaceIntervals(
            passes, accepted, best, converged && refine.seeksConvergence(), family.confidence));
    if (uniform) {
      result.put(MixedFit.UNIFORM);
      result.correctIntervals((column, tau, ends) -> new double[] {Double.NaN, Double.NaN});
      IntStream.of(coordinates.kept).forEach(separated::set);
    }
    if (absorbed) {
      result.put(MixedFit.ABSORBED);
    }
    if (family.countsTrials() && TauIntervals.length(acceptedTheta) > ROUGH_DEVIATION) {
      result.put(MixedFit.ROUGH);
    }
    return result.finish(
        family,
        information(result),
        accepted.constant,
        result.convergence(onePass, separated, lengths, converged));
  }

  private static VarianceSearch search(LaplacePasses.Pass pass) {
    return new VarianceSearch(pass.expansion, Expansion.Profile::criterion);
  }

  /**
   * Returns A − AD(J + D'AD)⁻¹D'A, the information A given θ less what θ's own error costs. D is
   * the derivative of the fixed effects in θ, and J the information on θ.
   */
  private double[][] information(MixedResult result) {
    double[][] information = Symmetric.copy(result.profile.information);
    double[][] slopes =
        result.derivatives(at -> Arrays.copyOf(accepted.expansion.at(at).step, coordinates.shape));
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

  /** Takes the trial as a step from the pass {@link #from}. */
  @Override
  public NewtonStep stepFrom(double[] trial) {
    LaplacePasses.Pass pass = passes.after(from, random.lambda(theta), trial);
    Expansion.Profile here = pass.expansion.at(theta);
    double value = here.criterion() + here.decrement + pass.constant;
    if (!Double.isFinite(value) && accepted == null) {
      throw FitCondition.DEVIANCE_OVERFLOW.refusal();
    }
    if (Double.isFinite(value) && pass.modeError > LaplacePasses.NEAR_MODE && accepted != null) {
      lengths.add(Double.NaN);
      from = pass;
      return NewtonStep.rejected(new double[coordinates.width]);
    }
    if (!(value - pass.slack < ceiling + ROUNDING)) {
      lengths.add(Double.NaN);
      radius = taken / 4;
      return NewtonStep.rejected(nextStep());
    }
    radius = Math.max(radius, 2 * taken);
    accepted = pass;
    acceptedTheta = theta;
    ceiling =
        pass.modeError > LaplacePasses.NEAR_MODE ? Double.POSITIVE_INFINITY : value + pass.slack;
    best = search(pass).findFrom(theta);
    Expansion.Profile there = pass.expansion.at(best);
    lengths.add(Math.sqrt(Math.max(0, here.criterion() + here.decrement - there.criterion())));
    return judge(lengths.get(lengths.size() - 1), there);
  }

  private void markWeightless(Expansion.Profile profile) {
    double[] variances = coordinates.variances(profile.factor);
    IntStream.range(0, variances.length)
        .filter(j -> LOST_WEIGHT * variances[j] > unitVariances[j])
        .forEach(separated::set);
  }

  private NewtonStep judge(double length, Expansion.Profile there) {
    double[] step = there.step;
    double shapeStep = step[coordinates.shape];
    double ofRandom =
        Math.max(
            Math.max(Descent.largest(Vectors.plus(best, -1, theta)), Math.abs(shapeStep)),
            accepted.expansion.largestMove(random.lambda(best), step));
    double change = Math.max(ofRandom, Descent.largest(changes(coordinates.widen(step))));
    if (length < Tolerances.SEPARATED_EARLY_LENGTH
        && ofRandom < Tolerances.SEPARATED_EARLY_LENGTH) {
      // A coefficient that still moves the predictor, though nothing is gained, has no finite
      // value.
      double[] changes = changes(coordinates.basis.report(coordinates.widen(step)));
      IntStream.range(0, changes.length)
          .filter(
              j ->
                  change > LaplacePasses.NEAR_MODE
                      && Math.abs(changes[j]) > Tolerances.SEPARATED_CHANGE)
          .forEach(separated::set);
      markWeightless(there);
    }
    boolean isLast =
        !separated.isEmpty() || (length < LAST_STEP.length && change < LAST_STEP.predictorChange);
    double[] next = nextStep();
    if (length < TOWARDS_POISSON.length && -shapeStep > TOWARDS_POISSON.predictorChange) {
      from = new LaplacePasses.Pass();
      from.expansion = accepted.expansion;
    }
    return new NewtonStep(
        isLast ? NewtonStep.Kind.FINAL : NewtonStep.Kind.REGULAR,
        List.of(new StepSize(length, change)),
        next);
  }

  /** Moves θ from the accepted pass towards its minimum, and returns the step that goes with it. */
  private double[] nextStep() {
    from = accepted;
    double[] turn = Vectors.plus(best, -1, acceptedTheta);
    double fraction = Math.min(1, radius / Descent.largest(turn));
    double[] step = accepted.expansion.at(Vectors.plus(acceptedTheta, fraction, turn)).step;
    double change =
        Math.max(
            Math.abs(step[coordinates.shape]), Descent.largest(changes(coordinates.widen(step))));
    double share = Math.min(1, radius / change);
    theta = Vectors.plus(acceptedTheta, share * fraction, turn);
    taken = share * Math.max(change, fraction * Descent.largest(turn));
    return Vectors.times(share, step);
  }

  private double[] changes(double[] step) {
    return IntStream.range(0, step.length).mapToDouble(j -> step[j] * leverage[j]).toArray();
  }
}
