package org.modac.bench.internal.sites;

import java.util.IntSummaryStatistics;
import java.util.Locale;
import java.util.function.ToDoubleBiFunction;
import org.apache.commons.rng.simple.RandomSource;
import org.modac.bench.internal.study.Average;
import org.modac.bench.internal.study.Markdown;
import org.modac.solver.Estimate;
import org.modac.solver.Regression;
import org.modac.solver.SiteRound;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** How many rounds sites need, and how far from the fit of all rows they then are. */
@Command(
    name = "site-rounds",
    description = "Count the rounds between sites with rare events and unlike case mixes.")
public final class SiteRounds implements Runnable {
  private static final Regression LOGISTIC =
      Regression.withDefaults().withFamily(Regression.Family.BINOMIAL);
  private static final int MOST_ROUNDS = 20;

  @Option(names = "--replicates", description = "Default 50.")
  int replicates = 50;

  @Override
  public void run() {
    Markdown.header(
        "Logistic fits of " + replicates + " replicates; distances in standard errors",
        "Sites",
        "Mean rows",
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
    Average events = new Average();
    Average first = new Average();
    IntSummaryStatistics rounds = new IntSummaryStatistics();
    int byThird = 0;
    double distance = 0;
    double ofError = 0;
    for (long seed = 0; seed < replicates; seed++) {
      UnlikeSites study = new UnlikeSites(sites, rows, RandomSource.XO_SHI_RO_256_PP.create(seed));
      Regression.Result all = LOGISTIC.fit(study.all());
      SiteRound round = SiteRound.of(study.atEach(LOGISTIC::fit));
      events.add(study.events() / sites);
      first.add(
          largest(
              round.fit(),
              all,
              (own, full) -> (own.value() - full.value()) / full.standardError()));
      while (!round.converged() && round.number() < MOST_ROUNDS) {
        round = SiteRound.of(study.atEach(round.request()::answer));
      }
      rounds.accept(round.number());
      byThird += round.number() <= 3 ? 1 : 0;
      if (round.converged()) {
        distance =
            Math.max(
                distance,
                largest(
                    round.fit(),
                    all,
                    (own, full) -> (own.value() - full.value()) / full.standardError()));
        ofError =
            Math.max(
                ofError,
                largest(
                    round.fit(),
                    all,
                    (own, full) -> own.standardError() / full.standardError() - 1));
      }
    }
    Markdown.row(
        sites,
        rows,
        format("%.1f", events.mean()),
        format("%.1f", first.mean()),
        format("%.0f%%", 100.0 * byThird / replicates),
        rounds.getMax(),
        format("%.3f", distance),
        format("%.1f%%", 100 * ofError));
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
