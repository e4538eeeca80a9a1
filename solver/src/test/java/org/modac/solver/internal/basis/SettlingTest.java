package org.modac.solver.internal.basis;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;

import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.Test;

/** Knots against sorted values, and polynomials against their defining property. */
public class SettlingTest {
  private static final int KNOTS = 6;
  private static final Basis SPLINE =
      new Basis(BasisFunction.NS, "x", "", Map.of()).with(Basis.DF, KNOTS + 1);

  private final Random random = new Random(1);
  private int passes;

  /** Settles a basis from values that are dealt to some parts in turn. */
  private Basis settle(Basis call, double[] values, int parts) {
    passes = 0;
    return Bases.settle(
            Map.of("f", call),
            survey -> {
              passes++;
              for (int part = 0; part < parts; part++) {
                Survey own = survey;
                if (part > 0) {
                  own = new Survey();
                  own.ask(call.function.sample("f", call));
                }
                for (int i = part; i < values.length; i += parts) {
                  for (Survey.Sample sample : own.samples()) {
                    sample.add(values[i], 1);
                  }
                }
                if (part > 0) {
                  survey.merge(own);
                }
              }
              return survey;
            })
        .get("f");
  }

  private static void assertRanks(double[] values, Basis spline) {
    for (int k = 0; k < KNOTS; k++) {
      double knot = spline.get(Basis.KNOTS)[k];
      double below = Arrays.stream(values).filter(value -> value <= knot).count();
      assertEquals((k + 1.0) / (KNOTS + 1), below / values.length, Quantiles.RANK_ERROR);
    }
  }

  @Test
  public void quantilesAreExactUpToTheLimitOfDistinctValues() {
    double[] values =
        DoubleStream.generate(random::nextGaussian).limit(Histogram.MAX_BINS).toArray();
    double[] knots = settle(SPLINE, values, 3).get(Basis.KNOTS);
    Arrays.sort(values);
    for (int k = 0; k < KNOTS; k++) {
      double index = (values.length - 1.0) * (k + 1) / (KNOTS + 1);
      int low = (int) index;
      assertEquals(values[low] + (index - low) * (values[low + 1] - values[low]), knots[k], 1e-14);
    }
  }

  @Test
  public void beyondTheLimitRanksAreCloseAndNoOrderMatters() {
    double[] values = DoubleStream.generate(random::nextGaussian).limit(400_000).toArray();
    Basis spline = settle(SPLINE, values, 1);
    assertEquals(1, passes);
    assertRanks(values, spline);
    assertEquals(spline.parameters(), settle(SPLINE, values, 7).parameters());
    Arrays.sort(values);
    assertEquals(spline.parameters(), settle(SPLINE, values, 2).parameters());
  }

  @Test
  public void aCrowdAmongScatteredValuesIsSurveyedAgain() {
    double[] values =
        IntStream.range(0, 300_000)
            .mapToDouble(i -> i % 3 == 0 ? 1e9 * random.nextDouble() : 5e8 + random.nextDouble())
            .toArray();
    assertRanks(values, settle(SPLINE, values, 1));
    assertEquals(2, passes);
  }

  @Test
  public void polynomialsOfEpochSecondsAreOrthonormalInAnyOrder() {
    int degree = 8;
    double[] values =
        DoubleStream.generate(() -> 1.7e9 + 86_400 * random.nextDouble()).limit(500).toArray();
    Basis call = new Basis(BasisFunction.POLY, "x", "", Map.of()).with(Basis.DEGREE, degree);
    Basis basis = settle(call, values, 1);
    assertEquals(basis.parameters(), settle(call, values, 9).parameters());
    Curves curves = basis.curves();
    double[] columns = new double[degree];
    double[][] products = new double[degree][degree];
    for (double value : values) {
      curves.evaluate(value, columns);
      for (int j = 0; j < degree; j++) {
        for (int k = 0; k < degree; k++) {
          products[j][k] += columns[j] * columns[k];
        }
      }
    }
    for (int j = 0; j < degree; j++) {
      products[j][j] -= 1;
      assertArrayEquals(new double[degree], products[j], 1e-9);
    }
  }
}
