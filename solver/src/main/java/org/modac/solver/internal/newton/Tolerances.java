package org.modac.solver.internal.newton;

/**
 * The thresholds of the Newton loop. A length is in standard errors, and a change or radius is in
 * units of the linear predictor; see {@link StepSize}.
 */
public final class Tolerances {
  // Accuracy: what a converged fit promises.

  /** Estimates are within this many standard errors of the full-data fit. */
  static final double ACCURATE_ERROR = 0.1;

  /** Working weights, and so variances, are then within 2% of their final values. */
  static final double ACCURATE_CHANGE = 0.02;

  /** Scoring may shrink its steps by as little as a fifth, so five more lengths can be to come. */
  static final double ACCURATE_SCORING_LENGTH = ACCURATE_ERROR / 5;

  /**
   * A mean at a relative distance e from the edge of its range has the weight 1/e, which a step of
   * length s changes by up to s/√e. This keeps that to 2% down to e = 1e-4, which counts as the
   * edge.
   */
  static final double ACCURATE_BOUNDED_LENGTH = 2e-4;

  /** The least dispersion per unit of weight, so that a perfect fit has steps of finite length. */
  static final double MIN_DISPERSION = 1e-9;

  // Stopping.

  /** After a smaller step the standard errors are right to seven digits. */
  static final StepSize POOLED_STEP = new StepSize(1e-5, 2e-7);

  /** A smaller step is rounding error in the score, even if it moves some rows' predictors. */
  static final StepSize ROUNDING_STEP = new StepSize(1e-8, 1e-3);

  /** Newton's steps shrink quadratically; one this short that does not shrink is rounding. */
  static final double STALLED_LENGTH = 1e-4;

  /** The same for Fisher scoring with a non-canonical link, which converges only linearly. */
  static final double STALLED_SCORING_LENGTH = 1e-6;

  /** Five digits of the standard errors; looser because every pass waits for the worst stratum. */
  static final StepSize STRATA_STEP = new StepSize(1e-4, 1e-5);

  /** The error left in a fused estimate, in standard errors: far below the penalty's bias. */
  static final double FUSED_ERROR = 1e-4;

  /** The standard errors at a fused estimate are then right to 0.1%. */
  static final double FUSED_CHANGE = 2e-3;

  // These limits end an iteration that cycles, as when a pair of strata fuses and parts in turn.
  static final int MAX_STRATA_PASSES = 40;
  static final int MAX_FUSED_PASSES = 20;

  // Step control.

  /** A start whose deviance exceeds the null deviance by this fraction gives way to that model. */
  public static final double RESTART_EXCESS = 0.5;

  /** A stratum's first trial keeps each standardised coefficient this close to the pooled one. */
  public static final double STRATUM_START_DISTANCE = 3;

  // A deviance may rise by this much, relatively and absolutely, through rounding in its sum.
  static final double DEVIANCE_RELATIVE = 1e-10;
  static final double DEVIANCE_ABSOLUTE = 1e-12;

  /** The first step may change a working weight by a factor e³ ≈ 20. */
  static final double POOLED_RADIUS = 3;

  /** Halving shortens the step at hand without limit, but leaves later steps this radius. */
  static final double POOLED_MIN_RADIUS = 1;

  /** Smaller than the pooled radius, since no deviance checks a stratum's step. */
  static final double STRATUM_RADIUS = 2;

  /** Keeps an oscillating stratum moving. */
  static final double STRATUM_MIN_RADIUS = 0.1;

  /** A radius is revised if the change exceeds this fraction of it, or of the previous change. */
  static final double SLOW_CONTRACTION = 0.7;

  /** How often a start is moved towards the range of the means before it is taken as it is. */
  public static final int MAX_RESTARTS = 8;

  /** How often a step may cross the edge of the range unchecked; more could make a cycle. */
  public static final int MAX_OVERSHOOTS = 20;

  /** A secant applies to a step whose squared cosine with the last move exceeds this. */
  static final double SECANT_ALIGNMENT = 0.5;

  /** Steps that shrink by less than this share may be diverging, and are not lengthened. */
  static final double SECANT_LEAST_RATIO = 0.02;

  /** The most by which a secant lengthens or shortens a step. */
  static final double SECANT_FACTOR = 10;

  // Divergence. Under separation (Albert and Anderson 1984) each step moves the separated rows'
  // predictor by about 1 and divides their weight by e, so lengths vanish while changes do not.

  /** Pooled steps diverge if shorter than this length, though larger than this change. */
  static final StepSize POOLED_DIVERGENCE = new StepSize(0.5, 0.05);

  /** A diverging step also keeps this fraction of the previous change; a converging one cannot. */
  static final double POOLED_PERSISTENCE = 0.5;

  /** A stratum's steps are extrapolated if shorter than this length and larger than this change. */
  static final StepSize STRATUM_EXTRAPOLATION = new StepSize(1, 0.4);

  /** Its coefficients count as separated once such steps are this short. */
  static final StepSize STRATUM_DIVERGENCE = new StepSize(0.1, 0.4);

  static final double STRATUM_PERSISTENCE = 0.6;

  // Multiples of a diverging step, which save passes. No deviance checks a stratum's, so it is
  // less.
  static final double POOLED_EXTRAPOLATION_FACTOR = 5;
  static final double STRATUM_EXTRAPOLATION_FACTOR = 2.5;

  /** A coefficient is extrapolated if it makes this fraction of the largest change. */
  public static final double EXTRAPOLATED_SHARE = 1e-2;

  /** A separated coefficient's variance grows by about e per pass, and a finite one's by 1. */
  public static final double VARIANCE_GROWTH = 1.5;

  /** Growing variances show divergence only in steps this short, near the deviance's infimum. */
  public static final double GROWTH_LENGTH = POOLED_DIVERGENCE.length;

  /** Separation is declared at this length, at which the finite estimates have converged. */
  public static final double SEPARATED_LENGTH = 1e-4;

  /** The same for a fit that stops as soon as it is accurate. */
  public static final double SEPARATED_EARLY_LENGTH = 1e-2;

  /** In a diverging stratum, a coefficient is separated if its step makes a larger change. */
  public static final double SEPARATED_CHANGE = 0.1;

  /** So is one whose variance, on the predictor's scale, exceeds 5²: no real effect is so large. */
  public static final double SEPARATED_VARIANCE = 25;

  private Tolerances() {}
}
