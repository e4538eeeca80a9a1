package org.modac.driver.internal.result;

import java.io.IOException;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.modac.driver.internal.output.CsvTable;
import org.modac.driver.internal.output.OutputFolder;
import org.modac.driver.internal.report.Report;
import org.modac.solver.internal.fit.FittedCurve;

/** Writes the fitted curves of splines and polynomials, if there are any. */
final class CurveFile {
  private CurveFile() {}

  /** Writes the curves with bands of so many standard errors. */
  static void write(
      List<FittedCurve> curves, ToDoubleFunction<FittedCurve> criticalValues, OutputFolder folder)
      throws IOException {
    if (curves.isEmpty()) {
      return;
    }
    try (CsvTable table =
        new CsvTable(
            folder.create(Report.CURVES),
            "term",
            "variable",
            "value",
            "estimate",
            "std_error",
            "conf_low",
            "conf_high")) {
      for (FittedCurve curve : curves) {
        double criticalValue = criticalValues.applyAsDouble(curve);
        for (int i = 0; i < curve.values.length; i++) {
          double estimate = curve.estimates[i];
          double error = curve.standardErrors[i];
          table.row(
              curve.term,
              curve.argument,
              curve.values[i],
              estimate,
              error,
              estimate - criticalValue * error,
              estimate + criticalValue * error);
        }
      }
    }
  }
}
