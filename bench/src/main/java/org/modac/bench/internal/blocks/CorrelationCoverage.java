package org.modac.bench.internal.blocks;

import java.util.ArrayList;
import java.util.List;
import org.modac.solver.internal.simulate.Outcome;
import picocli.CommandLine.Command;

/** Table E.1 of Tang (2018), with the product's default and the full fit beside it. */
@Command(
    name = "correlation-coverage",
    description = "Measure coverage by block size and correlation.")
public final class CorrelationCoverage extends BlockStudy {
  private static final double[] CORRELATIONS = {0, 0.3, 0.5, 0.8};
  private static final int[] BLOCKS = {20, 10, 2};

  /** Percentages by K and family: MODAC at the four correlations, then META. */
  private static final int[][] EFFECTS = {
    {95, 95, 95, 95, 95, 95, 95, 95},
    {75, 85, 91, 95, 100, 100, 100, 100},
    {94, 95, 95, 95, 85, 89, 90, 92},
    {95, 94, 94, 95, 95, 95, 94, 95},
    {87, 89, 92, 95, 1, 1, 15, 7},
    {95, 95, 95, 95, 89, 92, 92, 94},
    {95, 95, 96, 95, 95, 95, 95, 95},
    {94, 94, 94, 95, 96, 96, 96, 96},
    {95, 95, 95, 95, 95, 95, 95, 94},
  };

  private static final int[][] ZEROS = {
    {95, 95, 95, 95, 95, 95, 95, 95},
    {96, 96, 96, 96, 100, 100, 100, 100},
    {95, 95, 95, 95, 90, 91, 91, 92},
    {95, 95, 95, 95, 95, 95, 95, 95},
    {96, 96, 96, 96, 100, 100, 88, 18},
    {95, 95, 95, 95, 92, 93, 93, 94},
    {95, 95, 95, 95, 95, 95, 95, 95},
    {95, 95, 95, 95, 96, 96, 96, 96},
    {95, 95, 95, 95, 95, 95, 95, 95},
  };

  public CorrelationCoverage() {
    super("Table E.1", 10_000);
  }

  @Override
  List<Setting> settings() {
    List<Setting> settings = new ArrayList<>();
    Outcome[] outcomes = {Outcome.GAUSSIAN, Outcome.BINOMIAL, Outcome.POISSON};
    for (int family = 0; family < outcomes.length; family++) {
      Outcome outcome = outcomes[family];
      for (int column = 0; column < CORRELATIONS.length; column++) {
        double correlation = CORRELATIONS[column];
        int meta = column + CORRELATIONS.length;
        settings.add(new Setting(outcome, correlation, Method.FULL, 1, 0));
        for (int k = 0; k < BLOCKS.length; k++) {
          int[] effects = EFFECTS[k * outcomes.length + family];
          int[] zeros = ZEROS[k * outcomes.length + family];
          settings.add(new Setting(outcome, correlation, Method.AUTO, BLOCKS[k], 0));
          if (outcome != Outcome.GAUSSIAN) {
            settings.add(new Setting(outcome, correlation, Method.FIRTH, BLOCKS[k], 0));
          }
          settings.add(
              new Setting(
                  outcome,
                  correlation,
                  Method.MODAC,
                  BLOCKS[k],
                  0,
                  effects[column] / 100.0,
                  zeros[column] / 100.0));
          settings.add(
              new Setting(
                  outcome,
                  correlation,
                  Method.META,
                  BLOCKS[k],
                  0,
                  effects[meta] / 100.0,
                  zeros[meta] / 100.0));
        }
      }
    }
    return settings;
  }
}
