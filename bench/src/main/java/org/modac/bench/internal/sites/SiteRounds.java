package org.modac.bench.internal.sites;

import java.util.Locale;
import java.util.function.ToDoubleBiFunction;
import org.apache.commons.rng.simple.RandomSource;
import org.modac.bench.internal.study.Figures;
import org.modac.bench.internal.study.Markdown;
import org.modac.bench.internal.study.Study;
import org.modac.solver.Estimate;
import org.modac.solver.Regression;
import org.modac.solver.SiteRound;
import picocli.CommandLine.Command;

/** How many rounds sites need, and how far from the fit of all rows they then are. */
@Command(
    name = "site-rounds",
    description = "Count the rounds between sites with rare events and unlike case mixes.")
public final class SiteRounds extends Study {
  private static final Regression LOGISTIC =
      Regression.withDefaults().withFamily(Regression.Family.BINOMIAL);
  private static final int MOST_ROUNDS = 20;

  @Override
  public void run() {
    Markdown.header(
        "Logistic fits; distances in standard errors",
        "Sites",
        "Mean rows",
        "Replicates",
        "Events a site",
        "Distance after one round",
        "Converged by round 3",
        "Most rounds",
        "Largest distance when converged",
        "Largest error of a standard error");
    for (int sites : new int[] {8, 40, 200}) {
      for (int rows : new int[] {60, 300}) {
        study(sites, rows);
      }
    }
  }

  private void study(int sites, int rows) {
    Figures found =
        repeat(sites + "-" + rows, 50, (seed, figures) -> trial(sites, rows, seed, figures));
    Markdown.row(
        sites,
        rows,
        found.replicates(),
        format("%.1f", found.get("events").mean()),
        format("%.1f", found.get("first distance").mean()),
        format("%.0f%%", 100 * found.get("by third").mean()),
        format("%.0f", found.get("rounds").largest()),
        format("%.3f", found.get("distance").largest()),
        format("%.1f%%", 100 * found.get("standard error").largest()));
  }

  private static void trial(int sites, int rows, long seed, Figures figures) {
    UnlikeSites study = new UnlikeSites(sites, rows, RandomSource.XO_SHI_RO_256_PP.create(seed));
    Regression.Result all = LOGISTIC.fit(study.all());
    SiteRound round = SiteRound.of(study.atEach(LOGISTIC::fit));
    figures.add("events", study.events() / sites);
    figures.add("first distance", largest(round.fit(), all, SiteRounds::distance));
    while (!round.converged() && round.number() < MOST_ROUNDS) {
      round = SiteRound.of(study.atEach(round.request()::answer));
    }
    figures.add("rounds", round.number());
    figures.add("by third", round.number() <= 3);
    figures.add(
        "distance",
        round.converged() ? largest(round.fit(), all, SiteRounds::distance) : Double.NaN);
    figures.add(
        "standard error",
        round.converged()
            ? largest(
                round.fit(), all, (own, full) -> own.standardError() / full.standardError() - 1)
            : Double.NaN);
  }

  private static double distance(Estimate own, Estimate full) {
    return (own.value() - full.value()) / full.standardError();
  }

  private static String format(String pattern, double value) {
    return String.format(Locale.ROOT, pattern, value);
  }

  /** Leaves out the terms that the fit of all rows cannot estimate. */
  private static double largest(
      Regression.Result fit,
      Regression.Result all,
      ToDoubleBiFunction<Estimate, Estimate> difference) {
    return all.coefficients().stream()
        .filter(full -> full.standardError() > 0)
        .mapToDouble(full -> Math.abs(difference.applyAsDouble(fit.coefficient(full.name()), full)))
        .max()
        .orElse(0);
  }
}
