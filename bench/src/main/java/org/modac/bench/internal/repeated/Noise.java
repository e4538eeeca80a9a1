package org.modac.bench.internal.repeated;

import java.util.stream.DoubleStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;

/** A seeded source of independent and of correlated normal numbers. */
final class Noise {
  final UniformRandomProvider random;
  private final ContinuousDistribution.Sampler normal;

  Noise(long seed) {
    random = RandomSource.XO_SHI_RO_256_PP.create(seed);
    normal = NormalDistribution.of(0, 1).createSampler(random);
  }

  double normal() {
    return normal.sample();
  }

  double[] exchangeable(int visits, double correlation) {
    double shared = Math.sqrt(correlation) * normal();
    return DoubleStream.generate(() -> shared + Math.sqrt(1 - correlation) * normal())
        .limit(visits)
        .toArray();
  }

  double[] autoregressive(int visits, double correlation) {
    double innovation = Math.sqrt(1 - correlation * correlation);
    return DoubleStream.iterate(normal(), last -> correlation * last + innovation * normal())
        .limit(visits)
        .toArray();
  }
}
