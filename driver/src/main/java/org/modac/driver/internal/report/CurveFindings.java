package org.modac.driver.internal.report;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Words the tests of splines and polynomials, whose coefficients mean little one by one. */
final class CurveFindings {
  private CurveFindings() {}

  /** Returns a sentence for each such term, if there are any. */
  static Optional<Html> of(Results results) throws IOException {
    List<Row> tests =
        results.table("terms.csv").stream().filter(results::isCurved).collect(Collectors.toList());
    if (tests.isEmpty()) {
      return Optional.empty();
    }
    Set<String> withCurve = new HashSet<>();
    results.scan(Report.CURVES, point -> withCurve.add(point.term()));
    return Optional.of(
        Html.of(
            "<p>A spline or a polynomial is tested as a whole, against no effect at all{}:</p>{}{}",
            results.termTests.isEmpty() ? "" : ", in one model that ignores the strata",
            Html.list(
                tests.stream()
                    .map(test -> sentence(results, test, withCurve.contains(test.term())))
                    .collect(Collectors.toList())),
            tests.stream().anyMatch(test -> test.term().contains(":"))
                ? Html.note(
                    "A term that is also in an interaction is tested where its partners are zero or"
                        + " at their reference levels.")
                : ""));
  }

  private static Html sentence(Results results, Row test, boolean hasCurve) {
    if (Double.isNaN(test.pValue())) {
      return Html.of("<b>{}</b> could not be tested.", test.term());
    }
    return Html.of(
        "<b>{}</b> shows {} clear association with the outcome ({}, {}).{}",
        test.term(),
        Findings.isClear(results, test) ? "a" : "no",
        Numbers.pValue(test.pValue()),
        Numbers.count((long) test.number("df"), "degree of freedom", "degrees of freedom"),
        hasCurve ? Html.of(" Its <a href=\"#curves\">curve</a> gives the shape.") : "");
  }
}
