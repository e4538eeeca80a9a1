package org.modac.solver.internal.simulate;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.modac.solver.internal.condition.Setting;
import org.modac.solver.internal.model.Model;
import org.modac.solver.internal.repeated.Marginal;
import org.modac.solver.internal.repeated.Structure;

/**
 * The linear design of Tang and Song (2021), section 6, with the patterns of Tang (2018), section
 * 4.6. Each pattern of observed visits is a stratum.
 *
 * <p>The paper calls x4 and x5 constant within subjects. Its stratified errors for them are a third
 * of what that would give, and equal to those of x3, so here they vary as x3 does.
 */
public final class PatternPopulation extends PanelPopulation {
  private static final long serialVersionUID = 1L;
  private static final List<String> PATTERNS =
      List.of("0011", "0110", "0111", "1011", "1100", "1101", "1110", "1111");
  private static final double CORRELATION = 0.6;
  private static final double[] BASE = {0.5, 0.3, 0.3, 0, 0};

  /** The shift of each group's β2 and β4, in gaps. */
  private static final int[] SHIFTS = {0, 1, -1};

  /** The rows of one subject from every pattern. */
  public static final int ROWS_PER_ROUND = String.join("", PATTERNS).replace("0", "").length();

  /** Deals the patterns at random into one to three groups, none of them empty. */
  public PatternPopulation(
      long subjectsPerPattern, int groups, double gap, UniformRandomProvider random) {
    super(subjectsPerPattern, deal(groups, gap, random));
  }

  private static double[][] deal(int groups, double gap, UniformRandomProvider random) {
    Setting.GROUPS.requireBetween(groups, 1, SHIFTS.length);
    Setting.GAP.requireBetween(gap, -1000, 1000);
    int[] membership;
    do {
      membership = random.ints(PATTERNS.size(), 0, groups).toArray();
    } while (Arrays.stream(membership).distinct().count() < groups);
    double[][] slopes = new double[BASE.length][PATTERNS.size()];
    for (int j = 0; j < BASE.length; j++) {
      for (int k = 0; k < membership.length; k++) {
        slopes[j][k] = BASE[j] + (j == 1 || j == 3 ? gap * SHIFTS[membership[k]] : 0);
      }
    }
    return slopes;
  }

  @Override
  void drawSubject(int stratum, UniformRandomProvider random, VisitSink sink) {
    Noise noise = new Noise(random);
    double[] errors = noise.exchangeable(VISITS, CORRELATION);
    for (int visit = 0; visit < VISITS; visit++) {
      if (PATTERNS.get(stratum).charAt(visit) == '1') {
        double[] x = {
          random.nextInt(2), random.nextInt(2), noise.normal(), noise.normal(), noise.normal()
        };
        double mean =
            IntStream.range(0, x.length).mapToDouble(j -> x[j] * slopes[j][stratum]).sum();
        sink.accept(visit, mean + errors[visit], x);
      }
    }
  }

  @Override
  public void tell(Truth truth) {
    truth.acceptSlopes(slopes);
  }

  @Override
  public Model model() {
    return model("0 + ", Structure.EXCHANGEABLE, Marginal.Equations.GEE);
  }
}
