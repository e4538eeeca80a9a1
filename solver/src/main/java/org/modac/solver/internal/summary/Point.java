package org.modac.solver.internal.summary;

import java.io.Serializable;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.modac.solver.internal.design.Column;

/** A linear predictor: coefficients by column, for quantities measured from given origins. */
public final class Point implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Map<String, Double> origins;
  private final List<Column> columns;
  private final double[] coefficients;

  /** Creates a point. Many points may share the origins and columns, which must not change. */
  public Point(Map<String, Double> origins, List<Column> columns, double[] coefficients) {
    this.origins = origins;
    this.columns = columns;
    this.coefficients = coefficients.clone();
  }

  public Map<String, Double> origins() {
    return origins;
  }

  /** Returns the coefficients of the given columns; 0 for one that the point does not name. */
  public double[] over(List<Column> wanted) {
    Map<Column, Double> values = new HashMap<>();
    for (int j = 0; j < coefficients.length; j++) {
      values.put(columns.get(j), coefficients[j]);
    }
    return wanted.stream().mapToDouble(column -> values.getOrDefault(column, 0.0)).toArray();
  }

  public List<Column> columns() {
    return Collections.unmodifiableList(columns);
  }
}
