package org.modac.driver.internal.report;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.modac.driver.internal.report.Term.Stratum;

/** The grid of which visits each missing-data pattern has. */
final class PatternGrid {
  private static final int MOST_PATTERNS = 40;

  private PatternGrid() {}

  static Html draw(Results results, List<Stratum> strata) {
    List<Stratum> shown =
        strata.stream()
            .sorted(
                Comparator.<Stratum>comparingLong(stratum -> -stratum.rows)
                    .thenComparing(stratum -> stratum.label))
            .limit(MOST_PATTERNS)
            .collect(Collectors.toList());
    int visits = shown.get(0).label.length();
    double cell = Math.min(22, 220.0 / visits);
    Axis rows = new Axis("Rows", Scale.PLAIN, DoubleStream.of(0, (double) shown.get(0).rows));
    Chart chart =
        new Chart(
            "Patterns of observed visits", rows, 24 + visits * cell, Chart.height(shown.size()));
    List<Integer> headed =
        Numbers.thin(IntStream.range(0, visits).boxed().collect(Collectors.toList()), 10);
    headed.forEach(
        visit ->
            chart.text(
                8 + (visit + 0.5) * cell, Chart.TOP - 8, "middle", Integer.toString(visit + 1)));
    String box = String.format(Locale.ROOT, "m0-5h%.1fv10h%.1fz", cell - 2, 2 - cell);
    for (int k = 0; k < shown.size(); k++) {
      double y = chart.row(k, shown.size());
      for (int visit = 0; visit < visits; visit++) {
        boolean seen = shown.get(k).label.startsWith("1", visit);
        chart.shape(9 + visit * cell, y, box, seen ? Mark.PLAIN.colour : "#fff", Mark.MIXED.colour);
      }
      chart.line(Mark.MIXED.colour, 8, chart.x(0), y, chart.x((double) shown.get(k).rows), y);
    }
    return chart.figure(
        "patterns",
        "A filled box is an observed visit, and a 1 in the pattern’s name. The visits are at "
            + RunSection.show(results.model.path("visits"))
            + "."
            + (shown.size() < strata.size()
                ? " Shown: the "
                    + shown.size()
                    + " largest of "
                    + Numbers.whole(strata.size())
                    + " patterns."
                : ""));
  }
}
