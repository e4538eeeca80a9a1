package org.modac.solver.internal.inference;

/** A χ² test. Without a degree of freedom its statistic and p-value are NaN. */
public final class WaldTest {
  public final String name;
  public final double statistic;
  public final int df;

  public WaldTest(String name, double statistic, int df) {
    this.name = name;
    this.statistic = df > 0 ? statistic : Double.NaN;
    this.df = df;
  }

  public double pValue() {
    return Reference.chiSquaredTail(statistic, df);
  }
}
