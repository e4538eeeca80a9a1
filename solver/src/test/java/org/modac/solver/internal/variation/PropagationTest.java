package org.modac.solver.internal.variation;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.Test;
import org.modac.solver.internal.estimate.Quadratic;
import org.modac.solver.internal.fusion.Layout;
import org.modac.solver.internal.linalg.Cholesky;
import org.modac.solver.internal.linalg.Symmetric;
import org.modac.solver.internal.linalg.Vectors;

/** With normal stand-ins the posterior is that of one dense linear system. */
public class PropagationTest {
  private static final Layout LAYOUT = new Layout(5, 2, 1);
  private static final double[] VARIANCES = {0.7, 0.2};

  @Test
  public void meansAndCovariancesAreThoseOfTheMixedModelEquations() {
    Random random = new Random(1);
    // The unknowns are each fused coefficient's deviation, then the three locations.
    int own = LAYOUT.fused * LAYOUT.strata;
    double[][] dense = Symmetric.zero(own + 3);
    double[] right = new double[own + 3];
    double[] variances = new double[LAYOUT.size()];
    List<Quadratic> strata = new ArrayList<>();
    for (int k = 0; k < LAYOUT.strata; k++) {
      Quadratic stratum = new Quadratic(new double[3], new double[3], Symmetric.zero(3), null, 0);
      // The first stratum has one row, and so a singular information.
      for (int i = 0; i < 1 + 2 * k; i++) {
        double[] x = {1, random.nextGaussian(), random.nextGaussian()};
        double y = random.nextGaussian() + k;
        Symmetric.addOuter(stratum.information, 1, x);
        Vectors.add(stratum.score, y, x, 3);
        double[] row = expand(x, k);
        Symmetric.addOuter(dense, 1, row);
        Vectors.add(right, y, row, row.length);
      }
      strata.add(stratum);
      for (int f = 0; f < LAYOUT.fused; f++) {
        variances[LAYOUT.index(f, k)] = VARIANCES[f];
        Symmetric.add(dense, LAYOUT.index(f, k), LAYOUT.index(f, k), 1 / VARIANCES[f]);
      }
    }
    Propagation propagation = new Propagation(LAYOUT, new double[LAYOUT.size()], variances);
    propagation.use(strata);
    Cholesky equations = Cholesky.of(dense);
    for (int k = 0; k < LAYOUT.strata; k++) {
      for (int c = 0; c < 3; c++) {
        double[] solved = equations.solve(expand(unit(c), k));
        assertEquals(
            Vectors.dot(solved, right), propagation.posteriorMeans()[LAYOUT.index(c, k)], 1e-10);
      }
    }
    double[][] inverse = equations.inverse();
    for (int c = 0; c < 3; c++) {
      assertArrayEquals(
          Arrays.copyOfRange(inverse[own + c], own, own + c + 1),
          propagation.locationCovariance()[c],
          1e-10);
    }
  }

  private static double[] unit(int column) {
    return IntStream.range(0, 3).mapToDouble(c -> c == column ? 1 : 0).toArray();
  }

  private static double[] expand(double[] x, int stratum) {
    int own = LAYOUT.fused * LAYOUT.strata;
    double[] row = new double[own + 3];
    System.arraycopy(x, 0, row, own, 3);
    row[LAYOUT.index(0, stratum)] = x[0];
    row[LAYOUT.index(1, stratum)] = x[1];
    return row;
  }
}
