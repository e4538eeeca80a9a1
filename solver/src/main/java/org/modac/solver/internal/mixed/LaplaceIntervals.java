package org.modac.solver.internal.mixed;

import org.modac.solver.internal.inference.Reference;
import org.modac.solver.internal.linalg.Vectors;

/**
 * Follows the profile likelihood to an end of τ's interval by further passes, if the groups'
 * effects there lie too far from the last pass for its expansion to hold. That happens with few and
 * small groups, where passes are cheap.
 */
final class LaplaceIntervals implements TauIntervals.Correction {
  /** An expansion gives an end to about 1% while no group's effect moves further. */
  private static final double TRUSTED_MOVE = 0.3;

  /** A step in τ below this share of the distance from the estimate is the last. */
  private static final double LAST_SHARE = 0.1;

  /** So is one within a bracket of this share. */
  private static final double CLOSED_SHARE = 0.02;

  private static final double DIFFERENCE = 1e-2;
  private static final int MAX_PASSES = 25;

  private final LaplacePasses passes;
  private final LaplacePasses.Pass fit;
  private final double[] start;
  private final double least;
  private final boolean mayPass;
  private final double critical;

  /** Takes the fit's last pass and θ. An end that needs passes is NaN if none may be made. */
  LaplaceIntervals(
      LaplacePasses passes,
      LaplacePasses.Pass fit,
      double[] theta,
      boolean mayPass,
      double confidence) {
    critical = Reference.NORMAL.criticalValue(confidence);
    this.passes = passes;
    this.fit = fit;
    this.mayPass = mayPass;
    start = new VarianceSearch(fit.expansion, Expansion.Profile::criterion).nudged(theta);
    least = fit.expansion.at(theta).criterion() + fit.constant;
  }

  /** The best that one pass's expansion can do at one τ. */
  private final class Held {
    final double[] parameters;
    final double[][] lambda;
    final double[] step;
    final double excess;
    final double move;

    Held(LaplacePasses.Pass pass, int column, double tau, double[] from) {
      TauProfile profile = new TauProfile(pass.expansion, TauIntervals.Scale.FIXED, column, 1);
      parameters = profile.best(tau, from);
      lambda = profile.lambda(tau, parameters);
      step = pass.expansion.at(lambda).step;
      excess = profile.value(tau, parameters) + pass.constant - least;
      move = pass.expansion.largestMove(lambda, step);
    }

    boolean isTrusted() {
      return move < TRUSTED_MOVE && Double.isFinite(excess);
    }
  }

  @Override
  public double[] apply(int column, double tau, double[] ends) {
    return new double[] {
      tau == 0 || holds(column, ends[0])
          ? ends[0]
          : follow(column, tau, Math.max(ends[0], tau / 2), -1),
      holds(column, ends[1])
          ? ends[1]
          : follow(column, tau, Double.isNaN(ends[1]) ? 2 * tau : ends[1], 1)
    };
  }

  private boolean holds(int column, double end) {
    return !Double.isNaN(end) && new Held(fit, column, end, start).isTrusted();
  }

  /** Takes Newton steps on the root of the excess, on one side of the estimate. */
  private double follow(int column, double estimate, double first, int side) {
    double tau = first;
    // The furthest τ known to be inside the interval, and the nearest known to be outside it.
    double inside = estimate;
    double outside = side * Double.POSITIVE_INFINITY;
    LaplacePasses.Pass pass = fit;
    Held held = new Held(pass, column, tau, start);
    for (int count = 0; mayPass && count < MAX_PASSES && tau > 0; count++) {
      // Far from the modes the expansion's step is no guide, so only they move.
      double share =
          pass.modeError > LaplacePasses.NEAR_MODE
              ? 0
              : Math.min(1, LaplacePasses.GROUP_RADIUS / held.move);
      pass = passes.after(pass, held.lambda, Vectors.times(share, held.step));
      Held here = new Held(pass, column, tau, held.parameters);
      held = pass.modeError > LaplacePasses.NEAR_MODE ? held : here;
      if (!here.isTrusted()) {
        continue;
      }
      if (side < 0 && here.excess < critical * critical) {
        Held zero = new Held(pass, column, 0, here.parameters);
        if (zero.move < LaplacePasses.NEAR_MODE && zero.excess < critical * critical) {
          return 0;
        }
      }
      double slope =
          (new Held(pass, column, tau * (1 + DIFFERENCE), here.parameters).excess - here.excess)
              / (tau * DIFFERENCE);
      double root = Math.sqrt(Math.max(0, here.excess));
      double outward =
          side * slope > 0 && root > 0 ? 2 * root * (critical - root) / (side * slope) : tau;
      if (root < critical) {
        inside = tau;
      } else {
        outside = tau;
      }
      double distance = Math.abs(tau - estimate);
      double next =
          Math.max(tau / 2, Math.min(2 * tau, tau + side * Math.max(outward, -distance / 2)));
      if (side * (next - outside) > 0 || side * (next - inside) < 0) {
        next = (inside + outside) / 2;
      }
      held = new Held(pass, column, next, here.parameters);
      if (Math.abs(outside - inside) < CLOSED_SHARE * distance
          || (Math.abs(outward) < LAST_SHARE * distance && held.isTrusted())) {
        return next;
      }
      tau = next;
    }
    return Double.NaN;
  }
}
