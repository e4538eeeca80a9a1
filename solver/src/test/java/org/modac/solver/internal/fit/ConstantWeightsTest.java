package org.modac.solver.internal.fit;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.Test;
import org.modac.solver.internal.analysis.Analysis;
import org.modac.solver.internal.analysis.Procedure;
import org.modac.solver.internal.glm.Family;
import org.modac.solver.internal.glm.Link;
import org.modac.solver.internal.memory.Frame;
import org.modac.solver.internal.model.Model;
import org.modac.solver.internal.model.ModelBuilder;
import org.modac.solver.internal.pass.Likelihood;
import org.modac.solver.internal.summary.BlockSummary;
import org.modac.solver.internal.summary.Margin;
import org.modac.solver.internal.summary.Point;
import org.modac.solver.internal.summary.Summary;
import org.modac.solver.internal.summary.Total;

/** A restated summary against one that is taken from the rows. */
public class ConstantWeightsTest {
  private static final int ROWS = 4000;

  private final double[] x = new Random(1).doubles(ROWS, 0, 5).toArray();

  private Frame frame(double response) {
    double[] responses = new double[ROWS];
    Arrays.fill(responses, response);
    return new Frame(responses).number("x", x);
  }

  private static Analysis analyse(Frame frame, ModelBuilder model) {
    return frame.analyse(model, Procedure.withDefaults(), 1000);
  }

  private static Summary evaluate(Frame frame, Family family, Summary at) {
    return Likelihood.ofRows(family, BlockSummary.Covariance.ROBUST, frame.passes(1000))
        .pooled(new Point(at.origins(), at.columns(), at.get(Margin.POINT)));
  }

  private static void assertAlike(Summary expected, Summary actual) {
    assertArrayEquals(expected.get(Margin.SCORE), actual.get(Margin.SCORE), 1e-7);
    assertArrayEquals(expected.information()[1], actual.information()[1], 1e-7);
    assertArrayEquals(expected.meat()[1], actual.meat()[1], 1e-7);
    assertArrayEquals(expected.responseSums(), actual.responseSums(), 1e-7);
    assertEquals(expected.get(Total.DEVIANCE), actual.get(Total.DEVIANCE), 1e-7);
    assertEquals(expected.get(Total.PEARSON), actual.get(Total.PEARSON), 1e-6);
  }

  @Test
  public void eitherReadingIsExactAtAnyIntercept() {
    for (Link link : List.of(Link.LOGIT, Link.PROBIT, Link.CLOGLOG)) {
      Analysis own =
          analyse(
              frame(0),
              Model.builder()
                  .family("binomial")
                  .link(link)
                  .covariance(BlockSummary.Covariance.ROBUST));
      Family family = own.model.family();
      for (int response = 0; response < 2; response++) {
        Summary read = ConstantWeights.withResponse(family, own.pooled.summary(), response);
        Summary restated = ConstantWeights.atIntercept(family, read, -0.8);
        assertAlike(evaluate(frame(response), family, restated), restated);
      }
    }
  }

  @Test
  public void offsetsAreExactUnderTheLogLink() {
    Frame frame = frame(0).offset(Arrays.stream(x).map(Math::sin).toArray());
    Analysis own = analyse(frame, Model.builder().family("poisson"));
    Summary restated = ConstantWeights.atIntercept(own.model.family(), own.pooled.summary(), -2);
    Summary expected = evaluate(frame, own.model.family(), restated);
    assertArrayEquals(expected.get(Margin.SCORE), restated.get(Margin.SCORE), 1e-7);
    assertArrayEquals(expected.information()[1], restated.information()[1], 1e-7);
  }

  @Test
  public void scoreAtASlopeIsThatOfNormalCovariates() {
    Random random = new Random(2);
    Arrays.setAll(x, i -> random.nextGaussian());
    Analysis own = analyse(frame(0), Model.builder().family("binomial"));
    Summary stored = own.pooled.summary();
    Point point = new Point(stored.origins(), stored.columns(), new double[] {-3, 0.8});
    Summary restated = ConstantWeights.near(own.model.family(), stored, point);
    double[] expected = evaluate(frame(0), own.model.family(), restated).get(Margin.SCORE);
    // A tangent at the mean predictor would be a quarter short.
    for (int j = 0; j < 2; j++) {
      assertEquals(1, restated.get(Margin.SCORE)[j] / expected[j], 0.03);
    }
  }
}
