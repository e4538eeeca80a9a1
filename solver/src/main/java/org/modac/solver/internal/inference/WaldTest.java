package org.modac.solver.internal.inference;

import java.util.Locale;

/** A χ² test. Without a degree of freedom its statistic and p-value are NaN. */
public final class WaldTest {
  /** How the statistic was formed. */
  public enum Kind {
    /** From estimates and their covariance. */
    WALD,
    /** From the score under the hypothesis. */
    SCORE;

    /** Returns the word for output: {@code wald} or {@code score}. */
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public final String name;
  public final double statistic;
  public final int df;
  public final Kind kind;

  public WaldTest(String name, double statistic, int df) {
    this(name, statistic, df, Kind.WALD);
  }

  public WaldTest(String name, double statistic, int df, Kind kind) {
    this.kind = kind;
    this.name = name;
    this.statistic = df > 0 ? statistic : Double.NaN;
    this.df = df;
  }

  public double pValue() {
    return Reference.chiSquaredTail(statistic, df);
  }
}
