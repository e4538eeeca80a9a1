package org.modac.solver.internal.mixed;

import static org.junit.Assert.assertEquals;
import static org.modac.solver.internal.mixed.GroupedRows.SLOPE;
import static org.modac.solver.internal.mixed.GroupedRows.fit;
import static org.modac.solver.internal.mixed.GroupedRows.random;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SortedMap;
import java.util.function.UnaryOperator;
import org.junit.Test;
import org.junit.runner.RunWith;
import org.junit.runners.Parameterized;
import org.modac.solver.internal.analysis.Procedure;
import org.modac.solver.internal.fit.PooledFit;
import org.modac.solver.internal.inference.Coefficient;
import org.modac.solver.internal.memory.Frame;
import org.modac.solver.internal.model.Model;

/** What must not change a fit of {@code y ~ x + (x | g)}. */
@RunWith(Parameterized.class)
public class MixedInvarianceTest {
  /** In standard errors, or relative. */
  private static final double SAME = 1e-3;

  private final String family;
  private final String response;
  private final PooledFit plain;

  @Parameterized.Parameters(name = "{0}")
  public static List<String[]> families() {
    return List.of(
        new String[] {"gaussian", "y"},
        new String[] {"binomial", "event"},
        new String[] {"poisson", "count"},
        new String[] {"negbin", "wide"});
  }

  public MixedInvarianceTest(String family, String response) {
    this.family = family;
    this.response = response;
    plain = fit(family, new GroupedRows().frame(response, SLOPE, "x"));
  }

  /**
   * Compares the slopes, of which the other fit's are a multiple, for groups by their new labels.
   */
  private void assertSameSlopes(PooledFit other, double multiple, UnaryOperator<String> label) {
    Coefficient slope = plain.coefficients().get(1);
    Coefficient otherSlope = other.coefficients().get(1);
    assertEquals(plain.warnings(), other.warnings());
    assertEquals(slope.estimate, otherSlope.estimate / multiple, SAME * slope.standardError);
    assertEquals(1, otherSlope.standardError / multiple / slope.standardError, SAME);
    double tau = random(plain).tau(1);
    assertEquals(tau, random(other).tau(1) / multiple, SAME * tau);
    SortedMap<String, GroupEffect> groups = random(other).groups();
    random(plain)
        .groups()
        .forEach(
            (name, group) ->
                assertEquals(
                    name,
                    group.estimate[1],
                    groups.get(label.apply(name)).estimate[1] / multiple,
                    SAME * tau));
  }

  private void assertSame(PooledFit other, UnaryOperator<String> label) {
    assertSameSlopes(other, 1, label);
    assertEquals(random(plain).logLikelihood(), random(other).logLikelihood(), SAME);
    assertEquals(random(plain).correlation(0, 1), random(other).correlation(0, 1), SAME);
  }

  @Test
  public void theOrderOfRowsAndTheSizeOfBlocks() {
    Random random = new Random(1);
    for (int blockRows : new int[] {3, 10 + random.nextInt(50), 1000}) {
      Frame frame = new GroupedRows().shuffled(random).frame(response, SLOPE, "x");
      assertSame(
          frame.analyse(Model.builder().family(family), Procedure.withDefaults(), blockRows).pooled,
          label -> label);
    }
  }

  @Test
  public void theUnitAndOriginOfACovariate() {
    GroupedRows rows = new GroupedRows();
    for (double[] change : new double[][] {{86_400, 1.7e9}, {1e-6, 0}}) {
      double[] x = Arrays.stream(rows.numbers("x")).map(v -> change[0] * v + change[1]).toArray();
      PooledFit fit = fit(family, rows.frame(response, SLOPE).number("x", x));
      assertSameSlopes(fit, 1 / change[0], label -> label);
    }
  }

  @Test
  public void theNamesOfGroups() {
    // These are in another order, and some are keys of the fit's own sums.
    List<String> keys = List.of(LaplacePlan.SHAPE, LaplacePlan.CURVATURE, "groups 1", "é, \"ü\"");
    UnaryOperator<String> rename =
        label -> {
          int number = Integer.parseInt(label.substring(1));
          return number <= keys.size() ? keys.get(number - 1) : Integer.toString(30 - number);
        };
    GroupedRows rows = new GroupedRows();
    String[] labels = Arrays.stream(rows.labels("g")).map(rename).toArray(String[]::new);
    assertSame(fit(family, rows.frame(response, SLOPE, "x").group(labels)), rename);
  }
}
