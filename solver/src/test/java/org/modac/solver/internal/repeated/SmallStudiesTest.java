package org.modac.solver.internal.repeated;

import static org.junit.Assert.assertEquals;

import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.Test;
import org.modac.solver.internal.condition.Condition;
import org.modac.solver.internal.memory.Frame;
import org.modac.solver.internal.strata.StrataFit;

/** QIF where the weight matrix is too noisy for Q to be minimised. */
public class SmallStudiesTest {
  private static final int STUDIES = 4;
  private static final int SUBJECTS = 40;
  private static final int VISITS = 4;

  @Test
  public void binaryStudiesConvergeAndSayThatTheyAreSmall() {
    for (int seed = 0; seed < 3; seed++) {
      List<Condition> warnings = fit(new Random(seed)).warnings();
      assertEquals(warnings.toString(), 1, warnings.size());
      assertEquals(RepeatedCondition.QIF_NOT_MINIMISED.of(), warnings.get(0).arguments().get(0));
    }
  }

  private static StrataFit fit(Random random) {
    int rows = STUDIES * SUBJECTS * VISITS;
    double[] levels = DoubleStream.generate(random::nextGaussian).limit(rows / VISITS).toArray();
    double[] baseline = DoubleStream.generate(random::nextGaussian).limit(levels.length).toArray();
    double[] x = DoubleStream.generate(random::nextGaussian).limit(rows).toArray();
    double[] y =
        IntStream.range(0, rows)
            .mapToDouble(i -> 0.5 * x[i] + levels[i / VISITS] + random.nextGaussian() > 0 ? 1 : 0)
            .toArray();

    Frame frame =
        new Frame(y)
            .number("x", x)
            .number(
                "baseline",
                IntStream.range(0, rows).mapToDouble(i -> baseline[i / VISITS]).toArray());
    return Sites.fit(frame, "binomial", Marginal.Equations.QIF, STUDIES, SUBJECTS, VISITS);
  }
}
