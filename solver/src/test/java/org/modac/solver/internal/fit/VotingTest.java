package org.modac.solver.internal.fit;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNotEquals;
import static org.junit.Assert.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.Test;
import org.modac.solver.internal.analysis.Procedure;
import org.modac.solver.internal.glm.Family;
import org.modac.solver.internal.lasso.LassoOptions;
import org.modac.solver.internal.linalg.Symmetric;
import org.modac.solver.internal.linalg.Vectors;
import org.modac.solver.internal.memory.Frame;
import org.modac.solver.internal.model.Model;
import org.modac.solver.internal.pass.BlockFitPlan;
import org.modac.solver.internal.pass.Summariser;
import org.modac.solver.internal.summary.BlockSummary;
import org.modac.solver.internal.summary.Margin;
import org.modac.solver.internal.summary.Point;
import org.modac.solver.internal.summary.Summary;

/** Majority voting against its formula. */
public class VotingTest {
  private static final int BLOCKS = 10;
  private static final int BLOCK_ROWS = 200;
  private static final int COLUMNS = 12;

  /**
   * At the estimate β the elected columns must satisfy ΣA'Jₖ(bₖ − β) = 0, with each block's whole
   * bₖ.
   */
  @Test
  public void electedTermsRegainWhatBlocksGaveToCorrelatedOnes() {
    for (String name : List.of("gaussian", "binomial", "poisson")) {
      Frame frame = correlatedRows(name);
      Family family = Model.builder().family(name).build().family();
      PooledFit fit =
          frame.analyse(
                  Model.builder().family(name),
                  Procedure.withDefaults().withVoting(OptionalInt.of(BLOCKS - 2)),
                  BLOCK_ROWS)
              .pooled;
      List<Summary> blocks = new ArrayList<>();
      Summariser lasso =
          new BlockFitPlan(
                  family,
                  LassoOptions.withDefaults().withSeed(1),
                  BlockSummary.Covariance.MODEL,
                  BlockFitPlan.Purpose.VOTES)
              .start((key, summary) -> blocks.add(summary));
      IntStream.range(0, BLOCKS)
          .forEach(k -> lasso.accept(frame.block(k * BLOCK_ROWS, (k + 1) * BLOCK_ROWS)));

      Point estimate = fit.solution().basis().point(fit.solution().estimate());
      double[] residual = new double[1 + COLUMNS];
      int defeatedButSelected = 0;
      for (Summary block : blocks) {
        block.shiftTo(estimate.origins());
        double[] own = block.get(Margin.POINT);
        double[] voted = estimate.over(block.columns());
        defeatedButSelected +=
            (int) IntStream.range(0, own.length).filter(j -> voted[j] == 0 && own[j] != 0).count();
        Vectors.add(
            residual,
            1,
            Symmetric.times(block.information(), Vectors.plus(own, -1, voted)),
            residual.length);
      }
      assertTrue(name, defeatedButSelected > BLOCKS);
      assertNotEquals(name, 0, fit.coefficients().get(1).estimate, 0);
      for (int j = 0; j < residual.length; j++) {
        if (fit.coefficients().get(j).estimate != 0) {
          assertEquals(name, 0, residual[j], 1e-8);
        }
      }
    }
  }

  /** Covariates with correlation 0.8, of which the first has an effect. */
  private static Frame correlatedRows(String family) {
    Random random = new Random(3);
    double[][] x = new double[COLUMNS][BLOCKS * BLOCK_ROWS];
    double[] y = new double[BLOCKS * BLOCK_ROWS];
    for (int i = 0; i < y.length; i++) {
      double shared = Math.sqrt(0.8) * random.nextGaussian();
      for (double[] column : x) {
        column[i] = shared + Math.sqrt(0.2) * random.nextGaussian();
      }
      double latent = 1.5 * x[0][i] + random.nextGaussian();
      y[i] =
          family.equals("gaussian")
              ? latent
              : family.equals("binomial") ? (latent > 0 ? 1 : 0) : Math.floor(Math.exp(latent / 3));
    }
    Frame frame = new Frame(y);
    IntStream.range(0, COLUMNS).forEach(j -> frame.number("x" + j, x[j]));
    return frame;
  }
}
