package org.modac.solver.internal.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.modac.solver.internal.basis.Basis;
import org.modac.solver.internal.basis.Curves;
import org.modac.solver.internal.design.Design;
import org.modac.solver.internal.design.ModelColumns;
import org.modac.solver.internal.design.Term;
import org.modac.solver.internal.inference.Coefficient;
import org.modac.solver.internal.linalg.Symmetric;

/**
 * A spline's or a polynomial's part of the linear predictor, less its mean over the rows, as R's
 * {@code predict(type = "terms")} gives it: c'β with variance c'Vc, where c is the basis at a point
 * less the means of its columns.
 */
public final class FittedCurve {
  private static final int POINTS = 101;

  public final String term;

  /** What the curve is a function of. */
  public final String argument;

  // At equally spaced values of the argument.
  public final double[] values = new double[POINTS];
  public final double[] estimates = new double[POINTS];
  public final double[] standardErrors = new double[POINTS];

  private FittedCurve(
      String term, Basis basis, double[] means, double[] coefficients, double[][] covariance) {
    this.term = term;
    argument = basis.argument;
    Curves curves = basis.curves();
    double[] contrast = new double[means.length];
    for (int i = 0; i < POINTS; i++) {
      double low = basis.range().get(0);
      values[i] = low + (basis.range().get(1) - low) * i / (POINTS - 1);
      curves.evaluate(values[i], contrast);
      Arrays.setAll(contrast, j -> contrast[j] - means[j]);
      double variance = 0;
      for (int j = 0; j < contrast.length; j++) {
        estimates[i] += contrast[j] * coefficients[j];
        for (int k = 0; k < contrast.length; k++) {
          variance += contrast[j] * Symmetric.get(covariance, j, k) * contrast[k];
        }
      }
      standardErrors[i] = Math.sqrt(Math.max(0, variance));
    }
  }

  /**
   * Returns the curves that stand by themselves. A term has none if its argument is also in another
   * term, or if a coefficient is aliased or separated: its curve would be only a part of the
   * effect.
   */
  public static List<FittedCurve> of(PooledFit fit, Design design) {
    List<FittedCurve> curves = new ArrayList<>();
    if (design.bases().isEmpty() || !fit.hasInference()) {
      return curves;
    }
    ModelColumns model = fit.solution().basis().model();
    List<Coefficient> table = fit.coefficients();
    Map<String, Double> means = fit.summary().means();
    for (int t = 0; t < design.terms().size(); t++) {
      Term term = design.terms().get(t);
      Basis basis = term.variables().get(0).basis().orElse(null);
      if (term.variables().size() > 1
          || basis == null
          || basis.range().isEmpty()
          || termsWith(basis.argument, design) > 1) {
        continue;
      }
      int index = t;
      int[] columns =
          IntStream.range(0, table.size()).filter(j -> model.termOf(j) == index).toArray();
      if (Arrays.stream(columns)
          .mapToObj(table::get)
          .allMatch(row -> row.note.word().isEmpty() && Double.isFinite(row.standardError))) {
        curves.add(
            new FittedCurve(
                term.label(),
                basis,
                Arrays.stream(columns)
                    .mapToDouble(j -> means.get(model.columns().get(j).quantity()))
                    .toArray(),
                TermTests.estimates(table, columns),
                fit.covariance(columns)));
      }
    }
    return curves;
  }

  private static long termsWith(String argument, Design design) {
    return design.terms().stream()
        .flatMap(term -> term.variables().stream())
        .map(variable -> variable.basis().map(basis -> basis.argument).orElse(variable.label()))
        .filter(argument::equals)
        .count();
  }
}
