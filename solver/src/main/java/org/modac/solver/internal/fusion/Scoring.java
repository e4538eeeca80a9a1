package org.modac.solver.internal.fusion;

import java.io.Serializable;
import java.util.Arrays;

/** What the criteria need to know of the model. */
public final class Scoring implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final double ERIC_NU = 0.4;

  public final Misfit misfit;

  /** The N of log N. */
  public final double sampleSize;

  /** Divides a deviance into chi-square units. */
  public final double dispersion;

  public Scoring(Misfit misfit, double sampleSize, double dispersion) {
    this.misfit = misfit;
    this.sampleSize = sampleSize;
    this.dispersion = dispersion;
  }

  /** Scores an estimate, in which neighbours that are equal form a group. */
  Step score(Loss loss, FusionPenalty penalty, double lambda, double[] estimate) {
    Layout layout = loss.layout();
    Chains chains = penalty.chains;
    double[] contrasts = chains.contrasts(estimate);
    int[][] sizes = new int[layout.columns()][];
    int[] free = new int[layout.columns()];
    for (int column = 0; column < free.length; column++) {
      int last = chains.end(column) - 1;
      sizes[column] = chains.groupSizes(column, contrasts);
      free[column] =
          sizes[column].length - (contrasts[last] == 0 && penalty.penalises(last) ? 1 : 0);
    }
    double criterion = misfit.of(loss, estimate) + charge(penalty, lambda, sizes, free);
    int[] groups =
        Arrays.stream(sizes, 0, layout.fused).mapToInt(column -> column.length).toArray();
    return new Step(lambda, criterion, Arrays.stream(free).sum(), groups);
  }

  private double charge(FusionPenalty penalty, double lambda, int[][] sizes, int[] free) {
    int df = Arrays.stream(free).sum();
    switch (penalty.options.criterion) {
      case AIC:
        return 2.0 * df;
      case BIC:
        return df * Math.log(sampleSize);
      case ERIC:
        // A very large λ must not turn the charge into a reward.
        double ratio = Math.max(1, sampleSize * dispersion / penalty.inDevianceUnits(lambda));
        return df == 0 ? 0 : 2 * ERIC_NU * df * Math.log(ratio);
      default:
        return df * Math.log(sampleSize)
            + 2
                * penalty.options.ebicGamma
                * penalty.options.modelSpace.logModels(penalty.chains.layout.strata, sizes, free);
    }
  }
}
