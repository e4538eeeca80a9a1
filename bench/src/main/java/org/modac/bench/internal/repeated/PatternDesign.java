package org.modac.bench.internal.repeated;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * The linear design of Tang and Song (2021), section 6, with the patterns and their size from Tang
 * (2018), section 4.6.
 *
 * <p>The paper calls x4 and x5 constant within subjects. Its stratified errors for them are a third
 * of what that would give, and equal to those of x3, so here they vary as x3 does.
 */
public final class PatternDesign {
  private static final List<String> PATTERNS =
      List.of("0011", "0110", "0111", "1011", "1100", "1101", "1110", "1111");
  private static final int SUBJECTS = 100;
  private static final int VISITS = 4;
  private static final double CORRELATION = 0.6;
  private static final double[] BASE = {0.5, 0.3, 0.3, 0, 0};

  /** The shift of each group's β2 and β4, in gaps. */
  private static final int[] SHIFTS = {0, 1, -1};

  /** The true coefficients, by covariate and pattern. */
  public final double[][] truth = new double[BASE.length][PATTERNS.size()];

  private final Noise noise;

  /** Deals the patterns at random into one to three groups, none of them empty. */
  public PatternDesign(int groups, double gap, long seed) {
    noise = new Noise(seed);
    int[] membership;
    do {
      membership = noise.random.ints(PATTERNS.size(), 0, groups).toArray();
    } while (Arrays.stream(membership).distinct().count() < groups);
    for (int j = 0; j < BASE.length; j++) {
      for (int k = 0; k < membership.length; k++) {
        truth[j][k] = BASE[j] + (j == 1 || j == 3 ? gap * SHIFTS[membership[k]] : 0);
      }
    }
  }

  /** Draws a replicate, in which each pattern is a stratum. */
  public void draw(Consumer<Panel.Row> sink) {
    for (int subject = 0; subject < PATTERNS.size() * SUBJECTS; subject++) {
      int k = subject / SUBJECTS;
      double[] errors = noise.exchangeable(VISITS, CORRELATION);
      for (int visit = 0; visit < VISITS; visit++) {
        if (PATTERNS.get(k).charAt(visit) == '1') {
          double[] x = {
            noise.random.nextInt(2),
            noise.random.nextInt(2),
            noise.normal(),
            noise.normal(),
            noise.normal()
          };
          double mean = IntStream.range(0, x.length).mapToDouble(j -> x[j] * truth[j][k]).sum();
          sink.accept(new Panel.Row(k, subject, visit + 1, mean + errors[visit], x));
        }
      }
    }
  }
}
