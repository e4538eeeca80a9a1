package org.modac.solver.internal.fusion;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The solutions from a λ of practically zero until all contrasts are zero, and the best one. */
public final class FusionPath implements Serializable {
  private static final long serialVersionUID = 1L;

  /** By rising λ; a single step if λ is fixed. */
  @SuppressWarnings("serial") // List.copyOf returns a serializable list.
  public final List<Step> steps;

  /** The index of the step with the least criterion. */
  public final int selected;

  private final Chains chains;
  private final double[] estimate;
  private final double[] mergeLambdas;
  private final ThinnedPath thinned = new ThinnedPath();
  private final boolean converged;

  private FusionPath(Loss loss, FusionPenalty penalty, Scoring scoring) {
    chains = penalty.chains;
    mergeLambdas = new double[chains.layout.size()];
    Arrays.fill(mergeLambdas, Double.NaN);
    FusionOptions options = penalty.options;
    PathWalk walk =
        new PathWalk(loss, penalty, options.hasFixedLambda() ? options.lambda : Double.MAX_VALUE);
    if (options.hasFixedLambda()) {
      walk.finish();
    }
    List<Step> visited = new ArrayList<>();
    int best = 0;
    double[] chosen = walk.estimate();
    do {
      Step step = scoring.score(loss, penalty, walk.lambda(), walk.estimate());
      visited.add(step);
      double least = visited.get(best).criterion;
      if (step.criterion <= least || Double.isNaN(least)) {
        best = visited.size() - 1;
        chosen = walk.estimate();
      }
      noteMergers(walk.lambda(), walk.estimate());
      thinned.offer(walk.lambda(), walk.estimate());
    } while (walk.advance());
    steps = List.copyOf(visited);
    selected = best;
    thinned.keep(walk.lambda(), walk.estimate());
    thinned.keep(steps.get(best).lambda, chosen);
    boolean settled = walk.converged();
    if (options.grouping == Grouping.REGROUP) {
      Regrouping regrouping = new Regrouping(loss, penalty, scoring);
      chosen = regrouping.from(chosen);
      settled &= regrouping.converged();
    }
    estimate = chosen;
    converged = settled;
  }

  public static FusionPath trace(Loss loss, FusionPenalty penalty, Scoring scoring) {
    return new FusionPath(loss, penalty, scoring);
  }

  private void noteMergers(double lambda, double[] solution) {
    double[] contrasts = chains.contrasts(solution);
    for (int i = 0; i < contrasts.length; i++) {
      if (contrasts[i] != 0) {
        mergeLambdas[i] = Double.NaN;
      } else if (Double.isNaN(mergeLambdas[i])) {
        mergeLambdas[i] = lambda;
      }
    }
  }

  /** Returns the selected λ. */
  public double lambda() {
    return steps.get(selected).lambda;
  }

  /** Returns the flat estimate at the selected step, or the refit if groups were cut afresh. */
  public double[] estimate() {
    return estimate.clone();
  }

  /** Returns a fused column's strata by rising initial estimate. */
  public int[] order(int column) {
    int start = chains.start(column);
    return Arrays.stream(chains.place, start, chains.end(column)).map(i -> i - start).toArray();
  }

  /**
   * Returns, for each pair of neighbours in the order, the λ of the step from which they stay
   * merged; NaN if they are apart at the last step.
   */
  public double[] mergeLambdas(int column) {
    return Arrays.copyOfRange(mergeLambdas, chains.start(column), chains.end(column) - 1);
  }

  /**
   * Returns each stratum's group, counted from 0, when only the last mergers of a column are
   * undone.
   */
  public int[] partition(int column, int groups) {
    double[] lambdas = mergeLambdas(column);
    Set<Integer> cuts =
        IntStream.range(0, lambdas.length)
            .boxed()
            .sorted(Comparator.<Integer>comparingDouble(i -> lambdas[i]).reversed())
            .limit(groups - 1L)
            .collect(Collectors.toSet());
    int[] order = order(column);
    int[] partition = new int[order.length];
    for (int i = 1; i < order.length; i++) {
      partition[order[i]] = partition[order[i - 1]] + (cuts.contains(i - 1) ? 1 : 0);
    }
    return partition;
  }

  /** Returns the index of the step whose numbers of groups are nearest the given ones, by ratio. */
  public int nearestStep(int[] groups) {
    ToDoubleFunction<Integer> distance =
        s ->
            IntStream.range(0, groups.length)
                .mapToDouble(f -> Math.abs(Math.log((double) steps.get(s).groups[f] / groups[f])))
                .sum();
    return IntStream.range(0, steps.size())
        .boxed()
        .min(Comparator.comparingDouble(distance).thenComparingDouble(s -> steps.get(s).criterion))
        .orElseThrow();
  }

  /** Returns at most 60 of the path's λs, with the first, the selected and the last among them. */
  public double[] sketchLambdas() {
    return thinned.lambdas();
  }

  /** Returns one coefficient at each of {@link #sketchLambdas}. */
  public float[] sketch(int column, int stratum) {
    return thinned.of(chains.layout.index(column, stratum));
  }

  /** Returns whether every step met the optimality conditions, and any regrouping came to rest. */
  public boolean converged() {
    return converged;
  }
}
