package org.modac.solver.internal.inference;

import org.apache.commons.statistics.distribution.FDistribution;
import org.modac.solver.internal.linalg.Cholesky;
import org.modac.solver.internal.linalg.Vectors;

/**
 * The Wald test that all coefficients of a term are zero: F if the dispersion is estimated, else
 * χ².
 */
public final class TermTest {
  public final String term;

  /** F, which is χ² over its degrees of freedom, or χ² itself. NaN if the term cannot be tested. */
  public final double statistic;

  public final int df;

  /** The degrees of freedom of the dispersion; 0 for χ². */
  public final double denominatorDf;

  public TermTest(String term, double chiSquared, int df, double denominatorDf) {
    this.term = term;
    this.df = df;
    this.denominatorDf = denominatorDf;
    statistic =
        df == 0 || Double.isNaN(denominatorDf)
            ? Double.NaN
            : denominatorDf > 0 ? chiSquared / df : chiSquared;
  }

  /** Returns b'V⁻¹b; NaN if V is singular, as it is with fewer clusters than coefficients. */
  public static double chiSquared(double[] estimates, double[][] covariance) {
    Cholesky factor = Cholesky.of(covariance);
    double[] whitened = factor.forward(estimates);
    return factor.rank() < estimates.length ? Double.NaN : Vectors.dot(whitened, whitened);
  }

  public double pValue() {
    return denominatorDf > 0 && !Double.isNaN(statistic)
        ? FDistribution.of(df, denominatorDf).survivalProbability(statistic)
        : Reference.chiSquaredTail(statistic, df);
  }
}
