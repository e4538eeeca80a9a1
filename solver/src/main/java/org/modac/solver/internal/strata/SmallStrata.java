package org.modac.solver.internal.strata;

import java.util.List;
import org.modac.solver.internal.design.Column;
import org.modac.solver.internal.glm.Family;
import org.modac.solver.internal.inference.WaldTest;
import org.modac.solver.internal.summary.Margin;
import org.modac.solver.internal.summary.Summary;
import org.modac.solver.internal.summary.Total;

/**
 * Matches a score statistic over many small strata to the mean and variance of its χ² reference.
 *
 * <p>A stratum of n binary trials with q free coefficients adds n/(n − q) per degree of freedom on
 * average, as the conditional variance of Mantel and Haenszel (1959) shows. Without a free
 * intercept, one with r degrees of freedom and working weight W adds about r²(1 − 6W/n)/W to the
 * variance, as a sparse cell does to Pearson's χ² (Haldane 1937); for counts, r²/W.
 */
final class SmallStrata {
  /** With fewer strata the errors do not add up, and the statistic stays Rao's. */
  private static final int MANY_STRATA = 20;

  /** So it does if the 5% point moves by less than this many standard deviations. */
  private static final double NEGLIGIBLE_SHIFT = 0.1;

  private static final double UPPER_FIVE_PERCENT = 1.645;

  /** A stratum that expects fewer events has one too seldom to move the 5% point further. */
  private static final double LEAST_WEIGHT = 0.05;

  private int informative;
  private double ranks;
  private double excessMean;
  private double excessVariance;

  SmallStrata(Hypothesis hypothesis, NullFit at, List<EfficientScore> strata) {
    Family family = hypothesis.fit.pooled.family();
    boolean testsInterceptAlone =
        hypothesis.tested == 1
            && hypothesis
                .fit
                .model
                .column(hypothesis.order[hypothesis.free])
                .equals(Column.CONSTANT);
    for (EfficientScore part : strata) {
      int rank = part.informed.length;
      if (rank == 0) {
        continue;
      }
      informative++;
      ranks += rank;
      Summary summary = at.summary(part.stratum);
      double trials = part.meat == null ? summary.get(Margin.SUM)[0] : summary.get(Total.ROWS);
      if (family.countsTrials()) {
        excessMean += rank * part.freeRank / Math.max(1, trials - part.freeRank);
      }
      if ((family.countsTrials() || !family.estimatesDispersion())
          && !hypothesis.hasOwnIntercepts()
          && !summary.isProfiled()) {
        double weight = summary.workingSquares(0);
        double kurtosis = family.countsTrials() ? 1 - 6 * weight / summary.get(Margin.SUM)[0] : 1;
        excessVariance +=
            rank
                * rank
                * kurtosis
                / Math.max(LEAST_WEIGHT, testsInterceptAlone ? part.information[0][0] : weight);
      }
    }
  }

  WaldTest correct(WaldTest test) {
    if (informative < MANY_STRATA || test.df == 0) {
      return test;
    }
    double inflation = 1 + excessMean / ranks;
    double spread = Math.sqrt(1 + Math.max(0, excessVariance) / (2 * ranks));
    double shift = (inflation - 1) * Math.sqrt(test.df / 2.0) + UPPER_FIVE_PERCENT * (spread - 1);
    return shift < NEGLIGIBLE_SHIFT
        ? test
        : new WaldTest(
            test.name,
            test.df + (test.statistic / inflation - test.df) / spread,
            test.df,
            test.kind);
  }
}
