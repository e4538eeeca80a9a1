package org.modac.bench.internal.totals;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.modac.bench.internal.study.Figures;
import org.modac.bench.internal.study.Markdown;
import org.modac.bench.internal.study.Study;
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
public final class RunningTotals extends Study {
  private static final Procedure PROCEDURE = Procedure.withDefaults();

  @Option(names = "--days", description = "Default 365.")
  int days = 365;

  @Override
  public void run() {
    Markdown.header(
        days + " days of 300 rows; the largest distance of any coefficient, in standard errors",
        "Days",
        "Replicates",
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
    Figures found =
        repeat(
            design.name().toLowerCase(Locale.ROOT) + "-" + days,
            10,
            (seed, figures) -> trial(design, seed, figures));
    Markdown.row(
        design.description,
        found.replicates(),
        found.format("renewed", 2),
        String.format(Locale.ROOT, "%.2f", found.get("renewed").largest()),
        found.format("printed", 2),
        String.format(Locale.ROOT, "%.1f%%", 100 * found.get("standard error").largest()),
        found.format("adjusted", 2),
        found.format("summed", 1));
  }

  private void trial(Days.Design design, long seed, Figures figures) {
    Days rows = new Days(design, days, seed);
    Analysis all = fit(rows.between(0, days));
    List<Coefficient> truth = all.pooled.coefficients();
    Analysis total = solve(renew(rows));
    List<Coefficient> table = total.pooled.coefficients();
    figures.add("renewed", distance(table, truth));
    figures.add(
        "standard error",
        IntStream.range(0, truth.size())
            .mapToDouble(j -> Math.abs(table.get(j).standardError / truth.get(j).standardError - 1))
            .max()
            .orElseThrow());
    figures.add("printed", RunningTotal.distance(total.pooled.family(), total.pooled.summary()));
    // Days that are alike should give the pooled table, also when they are allowed for.
    figures.add(
        "adjusted",
        design == Days.Design.DRIFT
            ? Double.NaN
            : distance(
                total.adjusted().orElseThrow().coefficients(),
                all.adjusted().map(AdjustedFit::coefficients).orElse(truth)));
    figures.add("summed", distance(sum(rows).pooledFit().coefficients(), truth));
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
