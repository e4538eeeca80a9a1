package org.modac.bench.internal.totals;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.modac.solver.internal.memory.Frame;

/** Days of 300 rows with a binary response, whose log odds are 0.8·x1 + 0.4·x2 and a baseline. */
final class Days {
  /** How the days are made. */
  enum Design {
    STEADY("3% events", -3.85, 3),
    RARE("0.3% events", -6.2, 3),
    WIDE("3% events, 20 covariates", -3.85, 20),
    LEVELS("3% events; rare levels, and a reference that comes late", -3.85, 3),
    SITES("3% events; 8 unlike sites as strata", -3.85, 3),
    DRIFT("Odds that double over the days", -4.2, 3);

    final String description;
    private final double intercept;
    private final int covariates;

    Design(String description, double intercept, int covariates) {
      this.description = description;
      this.intercept = intercept;
      this.covariates = covariates;
    }
  }

  private static final int ROWS = 300;
  private static final int SITES = 8;

  private final Design design;
  private final double[][] covariates;
  private final double[] response;
  private final String[] labels;

  Days(Design design, int days, long seed) {
    this.design = design;
    UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(seed);
    ContinuousDistribution.Sampler normal = NormalDistribution.of(0, 1).createSampler(random);
    int rows = days * ROWS;
    covariates = new double[design.covariates][];
    Arrays.setAll(covariates, j -> normal.samples(rows).toArray());
    Arrays.setAll(covariates[2], i -> covariates[2][i] > 0 ? 1 : 0);
    response = new double[rows];
    labels = new String[rows];
    for (int i = 0; i < rows; i++) {
      double elapsed = (double) i / rows;
      double odds = design.intercept + 0.8 * covariates[0][i] + 0.4 * covariates[1][i];
      if (design == Design.LEVELS) {
        labels[i] = level(random.nextDouble(), elapsed);
        odds += labels[i].equals("d") ? -1.5 : labels[i].equals("a") ? 0.5 : 0;
      } else if (design == Design.SITES) {
        labels[i] = "site" + i % SITES;
        odds += 2.0 * (i % SITES) / (SITES - 1) - 1;
      } else if (design == Design.DRIFT) {
        odds += Math.log(2) * elapsed;
      }
      response[i] = random.nextDouble() * (1 + Math.exp(-odds)) < 1 ? 1 : 0;
    }
  }

  /** The reference a begins after a tenth of the days and e halfway; both have 1% of the rows. */
  private static String level(double uniform, double elapsed) {
    if (uniform < 0.01 && elapsed > 0.1) {
      return "a";
    }
    if (uniform > 0.99 && elapsed > 0.5) {
      return "e";
    }
    return uniform < 0.5 ? "b" : uniform < 0.55 ? "d" : "c";
  }

  /** Returns the rows of the days in [first, last). */
  Frame between(int first, int last) {
    int from = first * ROWS;
    int to = last * ROWS;
    Frame frame = new Frame(Arrays.copyOfRange(response, from, to));
    for (int j = 0; j < covariates.length; j++) {
      frame.number("x" + (j + 1), Arrays.copyOfRange(covariates[j], from, to));
    }
    if (design == Design.LEVELS) {
      frame.factor("ward", Arrays.copyOfRange(labels, from, to));
    } else if (design == Design.SITES) {
      frame.strata(Arrays.copyOfRange(labels, from, to));
    }
    return frame;
  }
}
