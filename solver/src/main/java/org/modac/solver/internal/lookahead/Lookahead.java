package org.modac.solver.internal.lookahead;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.WeakHashMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.modac.solver.internal.block.BlockMatrix;
import org.modac.solver.internal.block.StrataSplitter;
import org.modac.solver.internal.estimate.Basis;
import org.modac.solver.internal.estimate.Solution;
import org.modac.solver.internal.glm.Family;
import org.modac.solver.internal.lookahead.TakenSummaries.Nearest;
import org.modac.solver.internal.newton.StepSize;
import org.modac.solver.internal.pass.Likelihood;
import org.modac.solver.internal.pass.NewtonPlan;
import org.modac.solver.internal.pass.NewtonStep;
import org.modac.solver.internal.pass.PassPlan;
import org.modac.solver.internal.pass.Passes;
import org.modac.solver.internal.sort.SortPlan;
import org.modac.solver.internal.summary.BlockSummary;
import org.modac.solver.internal.summary.Point;
import org.modac.solver.internal.summary.Summaries;
import org.modac.solver.internal.summary.Summary;

/**
 * The likelihood of independent rows in strata, for a fit that stops as soon as it is accurate. It
 * makes a pass only if some stratum's rows are not {@linkplain HeldRows held} and none of its
 * summaries is {@linkplain StepSize#isAccurate accurate} at the point asked for.
 *
 * <p>A Newton loop adds the {@link #gap} to its step, so that its estimate is as near to a point
 * where the rows were evaluated as it would be with a pass for each step. A wrong {@linkplain
 * #foresee guess} therefore costs time, but no accuracy.
 */
public final class Lookahead implements Likelihood {
  /** A summary serves if this multiple of its gap is accurate, which leaves room for a step. */
  private static final double SERVES = 1.1;

  /**
   * Where the rows are at hand anyway, it is taken again unless this multiple is accurate. Its
   * information is then right to 0.05%.
   */
  private static final double IS_FRESH = 40;

  /** The same for a point that is only a guess, and has an error of its own. */
  private static final double FITS_GUESS = 4;

  /** The most bytes of one summary for each stratum, since several are kept. */
  private static final long MOST_BYTES = 1 << 24;

  private final Family family;
  private final BlockSummary.Covariance covariance;
  private final Passes passes;
  private final HeldRows held;
  private final Map<String, TakenSummaries> taken = new HashMap<>();
  private final List<Supplier<List<Map<String, Point>>>> guesses = new ArrayList<>();

  /** The gaps of the summaries that were handed out, which are equal only to themselves. */
  private final Map<Summary, StepSize> gaps = new WeakHashMap<>();

  /** Takes earlier summaries of the same rows, for their sizes and columns. */
  public Lookahead(
      Family family, BlockSummary.Covariance covariance, Passes passes, Summaries earlier) {
    this(family, covariance, passes, new HeldRows(earlier.pooled(), earlier.strata()));
  }

  private Lookahead(
      Family family, BlockSummary.Covariance covariance, Passes passes, HeldRows held) {
    this.family = family;
    this.covariance = covariance;
    this.passes = passes;
    this.held = held;
  }

  /** Tells whether there are strata, and room to keep several summaries of each. */
  public static boolean hasRoom(Summaries summaries) {
    int strata = summaries.strata().size();
    return strata > 0
        && strata * summaries.pooled().bytes() <= MOST_BYTES
        && StrataSplitter.isWithinLimits(
            strata * TakenSummaries.MOST_KEPT, summaries.pooled().columns().size());
  }

  @Override
  public Summary pooled(Point point) {
    return pass(Map.of(), new NewtonPlan(family, covariance, point)).pooled();
  }

  @Override
  public Solution solve(Basis basis, double[] point) {
    Passes withStrata =
        new Passes() {
          @Override
          public Summaries run(PassPlan plan) {
            return pass(Map.of(), plan);
          }

          @Override
          public Passes sort(SortPlan plan) {
            return passes.sort(plan);
          }
        };
    return NewtonStep.take(withStrata, basis, point, at -> new NewtonPlan(family, covariance, at));
  }

  @Override
  public SortedMap<String, Summary> strata(Map<String, Point> points) {
    List<String> far =
        points.keySet().stream()
            .filter(label -> !held.has(label) && !isNear(label, points.get(label), SERVES))
            .collect(Collectors.toList());
    if (!far.isEmpty()) {
      held.request(far);
      pass(points, null);
    }
    SortedMap<String, Summary> summaries = new TreeMap<>();
    points.forEach(
        (label, point) -> {
          Nearest nearest = nearest(label, point);
          summaries.put(label, takenIn(label).use(nearest.summary));
          gaps.put(summaries.get(label), nearest.gap);
        });
    return summaries;
  }

  @Override
  public Optional<StepSize> gap(Summary summary) {
    return Optional.ofNullable(gaps.get(summary));
  }

  @Override
  public void foresee(Supplier<List<Map<String, Point>>> guess) {
    guesses.add(guess);
  }

  @Override
  public Optional<SortedMap<String, Summary>> strataWithoutPass(Map<String, Point> points) {
    SortedMap<String, Summary> summaries = new TreeMap<>();
    for (Map.Entry<String, Point> at : points.entrySet()) {
      String label = at.getKey();
      if (!held.has(label) && takenIn(label).nearest(at.getValue()).isEmpty()) {
        return Optional.empty();
      }
      summaries.put(label, nearest(label, at.getValue()).summary.copy());
    }
    return Optional.of(summaries);
  }

  @Override
  public Optional<Likelihood> forApproach() {
    Family observed = family.withObservedWeights();
    return observed.equals(family)
        ? Optional.empty()
        : Optional.of(new Lookahead(observed, BlockSummary.Covariance.MODEL, passes, held));
  }

  private TakenSummaries takenIn(String label) {
    return taken.computeIfAbsent(label, unseen -> new TakenSummaries(family));
  }

  private boolean isNear(String label, Point point, double multiple) {
    return takenIn(label).nearest(point).filter(near -> isShort(near.gap, multiple)).isPresent();
  }

  private boolean isShort(StepSize gap, double multiple) {
    return gap.times(multiple).isAccurate(family);
  }

  /** Returns a stratum's nearest summary, which for held rows is near. */
  private Nearest nearest(String label, Point point) {
    TakenSummaries own = takenIn(label);
    Optional<Nearest> nearest = own.nearest(point);
    if (!held.has(label) || nearest.filter(near -> isShort(near.gap, IS_FRESH)).isPresent()) {
      return nearest.orElseThrow();
    }
    BlockMatrix rows = held.matrix(label, point.origins());
    Summary summary = BlockSummary.at(rows, family, point.over(rows.columns()), covariance);
    own.add(point, summary);
    return new Nearest(summary, new StepSize(0, 0));
  }

  /**
   * Makes a pass for the points asked for and those foreseen.
   *
   * @param pooled a step on all rows to make in the same pass, or null
   */
  private Summaries pass(Map<String, Point> asked, PassPlan pooled) {
    Map<String, List<Point>> wanted = new HashMap<>();
    asked.forEach((label, point) -> want(wanted, label, point, IS_FRESH));
    guesses.stream()
        .flatMap(guess -> guess.get().stream())
        .limit(TakenSummaries.MOST_KEPT - 2)
        .forEach(
            points -> points.forEach((label, point) -> want(wanted, label, point, FITS_GUESS)));
    // This keeps the summaries that are to serve from making way for new ones.
    asked.forEach(
        (label, point) ->
            takenIn(label).nearest(point).ifPresent(near -> takenIn(label).use(near.summary)));
    Summaries result =
        passes.run(new LookaheadPlan(family, covariance, wanted, held.order(), pooled));
    held.receive(result);
    wanted.forEach(
        (label, points) -> {
          for (int index = 0; index < points.size(); index++) {
            takenIn(label)
                .add(points.get(index), result.byKey().get(LookaheadPlan.keyOf(label, index)));
          }
        });
    return result;
  }

  /** Adds a point to a pass, unless the rows are held or a summary will be near enough. */
  private void want(Map<String, List<Point>> wanted, String label, Point point, double multiple) {
    if (held.has(label) || held.isOrdered(label)) {
      return;
    }
    TakenSummaries own = takenIn(label);
    Optional<Nearest> nearest = own.nearest(point);
    if (nearest.filter(near -> isShort(near.gap, multiple)).isPresent()) {
      return;
    }
    List<Point> points = wanted.computeIfAbsent(label, unseen -> new ArrayList<>());
    for (Point other : points) {
      if (nearest.isPresent()
          && isShort(own.between(nearest.get().summary, other, point), multiple)) {
        return;
      }
    }
    points.add(point);
  }
}
