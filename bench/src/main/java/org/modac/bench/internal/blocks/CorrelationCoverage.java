package org.modac.bench.internal.blocks;

import java.util.ArrayList;
import java.util.List;
import org.modac.solver.internal.simulate.Outcome;
import picocli.CommandLine.Command;

/** The logistic rows of table E.1 of Tang (2018), and other fits of its hardest setting. */
@Command(
    name = "correlation-coverage",
    description = "Measure coverage by block size and correlation.")
public final class CorrelationCoverage extends BlockStudy {
  private static final double[] CORRELATIONS = {0, 0.3, 0.5, 0.8};
  private static final int[] BLOCKS = {20, 10, 2};

  /** Percentages by K: MODAC at the four correlations, then META. */
  private static final int[][] EFFECTS = {
    {75, 85, 91, 95, 100, 100, 100, 100},
    {87, 89, 92, 95, 1, 1, 15, 7},
    {94, 94, 94, 95, 96, 96, 96, 96},
  };

  private static final int[][] ZEROS = {
    {96, 96, 96, 96, 100, 100, 100, 100},
    {96, 96, 96, 96, 100, 100, 88, 18},
    {95, 95, 95, 95, 96, 96, 96, 96},
  };

  public CorrelationCoverage() {
    super("Table E.1", 10_000);
  }

  @Override
  List<Setting> settings() {
    List<Setting> settings = new ArrayList<>();
    settings.add(new Setting(Outcome.BINOMIAL, 0, Method.FULL, 1));
    settings.add(new Setting(Outcome.BINOMIAL, 0, Method.AUTO, BLOCKS[0]));
    settings.add(new Setting(Outcome.BINOMIAL, 0, Method.FIRTH, BLOCKS[0]));
    settings.add(published(Method.MODAC, 0, 0).crossValidated());
    for (int column = 0; column < CORRELATIONS.length; column++) {
      for (Method method : List.of(Method.MODAC, Method.META)) {
        for (int k = 0; k < BLOCKS.length; k++) {
          settings.add(published(method, k, column));
        }
      }
    }
    return settings;
  }

  private static Setting published(Method method, int k, int correlation) {
    int column = method == Method.META ? correlation + CORRELATIONS.length : correlation;
    return new Setting(Outcome.BINOMIAL, CORRELATIONS[correlation], method, BLOCKS[k])
        .beside(EFFECTS[k][column] / 100.0, ZEROS[k][column] / 100.0);
  }
}
