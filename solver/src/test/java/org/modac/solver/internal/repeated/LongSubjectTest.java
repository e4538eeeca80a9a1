package org.modac.solver.internal.repeated;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.Test;
import org.modac.solver.internal.fit.FitOptions;
import org.modac.solver.internal.fit.Fitter;
import org.modac.solver.internal.fit.PooledFit;
import org.modac.solver.internal.fit.Refine;
import org.modac.solver.internal.lasso.LassoOptions;
import org.modac.solver.internal.memory.Frame;
import org.modac.solver.internal.model.Families;
import org.modac.solver.internal.pass.Passes;
import org.modac.solver.internal.summary.BlockSummary;

public class LongSubjectTest {
  /** Any step that is quadratic in a subject's rows would need 80 GB here. */
  @Test
  public void aSubjectOfAHundredThousandRowsGivesItsAutocorrelation() {
    int size = 100_000;
    Random random = new Random(6);
    double[] x = random.doubles(size).toArray();
    double[] y = new double[size];
    double noise = 0;
    for (int i = 0; i < size; i++) {
      noise = 0.6 * noise + random.nextGaussian();
      y[i] = 2 * x[i] + noise;
    }
    String[] subjects = new String[size];
    Arrays.fill(subjects, "one");
    Frame frame =
        new Frame(y)
            .number("x", x)
            .visits(subjects, IntStream.range(0, size).asDoubleStream().toArray());
    for (Structure structure : List.of(Structure.AR1, Structure.EXCHANGEABLE)) {
      Marginal model =
          new Marginal(
              Families.named("gaussian"), structure, Marginal.Equations.GEE, Marginal.Times.GIVEN);
      FitOptions options =
          new FitOptions(
              model, LassoOptions.withDefaults(), BlockSummary.Covariance.MODEL, Refine.parse("2"));
      Passes passes = frame.passes(size);
      PooledFit fit =
          new Fitter(options, frame.design(), passes).refine(passes.run(Fitter.firstPass(options)));
      assertEquals(2, fit.coefficients().get(1).estimate, 0.05);
      assertEquals(
          structure == Structure.AR1 ? 0.6 : 0,
          (Double) model.facts(fit.summary()).get("correlation"),
          0.02);
      assertTrue(Double.isNaN(fit.coefficients().get(1).standardError));
    }
  }
}
