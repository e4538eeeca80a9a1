package org.modac.bench.internal.repeated;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.modac.solver.internal.memory.Frame;

/** Simulated repeated measures, which grow by one row at a time. */
public final class Panel {
  /** One visit of one subject. */
  public static final class Row {
    public final int stratum;
    public final int subject;
    public final int visit;
    public final double response;
    public final double[] covariates;

    Row(int stratum, int subject, int visit, double response, double[] covariates) {
      this.stratum = stratum;
      this.subject = subject;
      this.visit = visit;
      this.response = response;
      this.covariates = covariates;
    }
  }

  private final List<Row> rows = new ArrayList<>();

  void add(Row row) {
    rows.add(row);
  }

  /** Returns the rows with covariates x1, x2, … and strata 0, 1, … */
  Frame frame() {
    Frame frame = new Frame(numbers(row -> row.response));
    IntStream.range(0, rows.get(0).covariates.length)
        .forEach(j -> frame.number("x" + (j + 1), numbers(row -> row.covariates[j])));
    return frame
        .strata(labels(row -> row.stratum))
        .visits(labels(row -> row.subject), numbers(row -> row.visit));
  }

  private double[] numbers(ToDoubleFunction<Row> field) {
    return rows.stream().mapToDouble(field).toArray();
  }

  private String[] labels(Function<Row, Integer> field) {
    return rows.stream().map(field).map(String::valueOf).toArray(String[]::new);
  }
}
