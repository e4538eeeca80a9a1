package org.modac.solver.internal.repeated;

import java.util.stream.IntStream;
import org.modac.solver.internal.analysis.Procedure;
import org.modac.solver.internal.memory.Frame;
import org.modac.solver.internal.model.Model;
import org.modac.solver.internal.model.RepeatedMeasures;
import org.modac.solver.internal.strata.StrataFit;
import org.modac.solver.internal.strata.StrataOptions;

/** Fits rows that come site by site and subject by subject, with every term free in each site. */
final class Sites {
  private Sites() {}

  static StrataFit fit(
      Frame frame,
      String family,
      Marginal.Equations equations,
      int sites,
      int subjects,
      int visits) {
    int rows = sites * subjects * visits;
    return frame
        .strata(labels(rows, subjects * visits))
        .visits(labels(rows, visits), new double[rows])
        .analyse(
            Model.builder()
                .family(family)
                .repeated(
                    RepeatedMeasures.of("subject", null, Structure.EXCHANGEABLE, equations, false)),
            Procedure.withDefaults().withOrigin(StrataOptions.Origin.ZERO),
            rows)
        .strata()
        .orElseThrow();
  }

  private static String[] labels(int rows, int run) {
    return IntStream.range(0, rows).mapToObj(i -> String.valueOf(i / run)).toArray(String[]::new);
  }
}
