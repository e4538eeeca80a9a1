package org.modac.solver.internal.pass;

import java.util.List;
import org.modac.solver.internal.design.Column;

/** What couples strata that are not independent, over the columns of their summaries. */
public final class CrossInformation {
  public final List<String> labels;
  public final List<Column> columns;

  /**
   * A matrix over every column of each stratum in turn. Its blocks off the diagonal are minus the
   * information between two strata; those on it are not used.
   */
  public final double[][] overlap;

  public CrossInformation(List<String> labels, List<Column> columns, double[][] overlap) {
    this.labels = labels;
    this.columns = columns;
    this.overlap = overlap;
  }
}
