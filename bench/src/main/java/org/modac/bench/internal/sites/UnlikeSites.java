package org.modac.bench.internal.sites;

import java.util.Arrays;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.modac.solver.Dataset;
import org.modac.solver.Regression;

/** Sites that differ in size, age, share treated and a skewed marker, with about 3% events. */
final class UnlikeSites {
  private final int[] starts;
  private final double[] age;
  private final double[] treated;
  private final double[] marker;
  private final double[] event;

  UnlikeSites(int sites, int meanRows, UniformRandomProvider random) {
    starts = new int[sites + 1];
    for (int k = 0; k < sites; k++) {
      starts[k + 1] = starts[k] + random.nextInt(meanRows / 3, 5 * meanRows / 3 + 1);
    }
    age = new double[starts[sites]];
    treated = new double[age.length];
    marker = new double[age.length];
    event = new double[age.length];
    ContinuousDistribution.Sampler normal = NormalDistribution.of(0, 1).createSampler(random);
    for (int k = 0; k < sites; k++) {
      double meanAge = 60 + 7 * normal.sample();
      double share = random.nextDouble(0.1, 0.9);
      for (int i = starts[k]; i < starts[k + 1]; i++) {
        age[i] = meanAge + 10 * normal.sample();
        treated[i] = random.nextDouble() < share ? 1 : 0;
        marker[i] = Math.exp(0.7 * normal.sample());
        double predictor = -4 + 0.05 * (age[i] - 60) - 0.5 * treated[i] + 0.35 * marker[i];
        event[i] = random.nextDouble() < 1 / (1 + Math.exp(-predictor)) ? 1 : 0;
      }
    }
  }

  double events() {
    return Arrays.stream(event).sum();
  }

  Dataset all() {
    return rows(0, age.length);
  }

  /** Returns what each site makes of its own rows, by its name. */
  Map<String, Regression.Result> atEach(Function<Dataset, Regression.Result> work) {
    return IntStream.range(1, starts.length)
        .boxed()
        .collect(
            Collectors.toMap(k -> "site " + k, k -> work.apply(rows(starts[k - 1], starts[k]))));
  }

  private Dataset rows(int from, int to) {
    return Dataset.of(Arrays.copyOfRange(event, from, to))
        .withNumber("age", Arrays.copyOfRange(age, from, to))
        .withNumber("treated", Arrays.copyOfRange(treated, from, to))
        .withNumber("marker", Arrays.copyOfRange(marker, from, to));
  }
}
