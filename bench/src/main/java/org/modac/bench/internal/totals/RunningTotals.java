package org.modac.bench.internal.totals;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.modac.bench.internal.study.Average;
import org.modac.bench.internal.study.Markdown;
import org.modac.solver.internal.analysis.Analysis;
import org.modac.solver.internal.analysis.Combiner;
import org.modac.solver.internal.analysis.FitSummary;
import org.modac.solver.internal.analysis.Procedure;
import org.modac.solver.internal.analysis.Renewal;
import org.modac.solver.internal.analysis.RowSource;
import org.modac.solver.internal.fit.RunningTotal;
import org.modac.solver.internal.inference.Coefficient;
import org.modac.solver.internal.memory.Frame;
import org.modac.solver.internal.model.Model;
import org.modac.solver.internal.model.ModelBuilder;
import org.modac.solver.internal.strata.AdjustedFit;
import org.modac.solver.internal.strata.PathTracer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** How far a running total of small days ends from the fit of all rows. */
@Command(
    name = "running-totals",
    description = "Measure how far running totals end from the fit of all rows.")
public final class RunningTotals implements Runnable {
  private static final Procedure PROCEDURE = Procedure.withDefaults();

  @Option(names = "--replicates", description = "Default 10.")
  int replicates = 10;

  @Option(names = "--days", description = "Default 365.")
  int days = 365;

  @Override
  public void run() {
    Markdown.header(
        days
            + " days of 300 rows, "
            + replicates
            + " replicates; the largest distance of any coefficient, in standard errors",
        "Days",
        "Mean",
        "Worst",
        "As printed",
        "Worst standard error",
        "Allowing for the strata",
        "Sum of the days' own fits");
    for (Days.Design design : Days.Design.values()) {
      measure(design);
    }
  }

  private void measure(Days.Design design) {
    Average renewed = new Average();
    Average printed = new Average();
    Average adjusted = new Average();
    Average summed = new Average();
    double worst = 0;
    double worstError = 0;
    for (long seed = 0; seed < replicates; seed++) {
      Days rows = new Days(design, days, seed);
      Analysis all = fit(rows.between(0, days));
      List<Coefficient> truth = all.pooled.coefficients();
      Analysis total = solve(renew(rows));
      double distance = distance(total.pooled.coefficients(), truth);
      renewed.add(distance);
      worst = Math.max(worst, distance);
      for (int j = 0; j < truth.size(); j++) {
        double ratio =
            total.pooled.coefficients().get(j).standardError / truth.get(j).standardError;
        worstError = Math.max(worstError, Math.abs(ratio - 1));
      }
      printed.add(RunningTotal.distance(total.pooled.family(), total.pooled.summary()));
      // Days that are alike should give the pooled table, also when they are allowed for.
      adjusted.add(
          design == Days.Design.DRIFT
              ? Double.NaN
              : distance(
                  total.adjusted().orElseThrow().coefficients(),
                  all.adjusted().map(AdjustedFit::coefficients).orElse(truth)));
      summed.add(distance(sum(rows).pooledFit().coefficients(), truth));
    }
    Markdown.row(
        design.description,
        renewed.format(2),
        String.format(Locale.ROOT, "%.2f", worst),
        printed.format(2),
        String.format(Locale.ROOT, "%.1f%%", 100 * worstError),
        adjusted.format(2),
        summed.format(1));
  }

  private FitSummary renew(Days rows) {
    Optional<FitSummary> total = Optional.empty();
    for (int day = 0; day < days; day++) {
      RowSource next = rows.between(day, day + 1).rows(model(), Integer.MAX_VALUE);
      Optional<Renewal.Earlier> earlier = total.map(fit -> new Renewal.Earlier("total", "", fit));
      total = Optional.of(new Renewal(earlier, next, "day" + day, PROCEDURE).total());
    }
    return total.orElseThrow();
  }

  private FitSummary sum(Days rows) {
    Combiner combiner = new Combiner();
    for (int day = 0; day < days; day++) {
      combiner.add("day", "day" + day, fit(rows.between(day, day + 1)).summary());
    }
    return combiner.total();
  }

  private static ModelBuilder model() {
    return Model.builder().family("binomial");
  }

  private static Analysis fit(Frame rows) {
    return rows.analyse(model(), PROCEDURE, Integer.MAX_VALUE);
  }

  private static Analysis solve(FitSummary total) {
    return Analysis.ofSummaries(total, Optional.empty(), PROCEDURE, PathTracer.IN_MEMORY);
  }

  private static double distance(List<Coefficient> table, List<Coefficient> truth) {
    return IntStream.range(0, truth.size())
        .mapToDouble(
            j ->
                Math.abs(table.get(j).estimate - truth.get(j).estimate)
                    / truth.get(j).standardError)
        .max()
        .orElseThrow();
  }
}
