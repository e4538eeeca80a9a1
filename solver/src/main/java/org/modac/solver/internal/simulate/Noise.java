package org.modac.solver.internal.simulate;

import java.util.stream.DoubleStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;

/** A source of independent and of correlated normal numbers. */
public final class Noise {
  private final ContinuousDistribution.Sampler normal;

  public Noise(UniformRandomProvider random) {
    normal = NormalDistribution.of(0, 1).createSampler(random);
  }

  public double normal() {
    return normal.sample();
  }

  public double[] exchangeable(int visits, double correlation) {
    double shared = Math.sqrt(correlation) * normal();
    return DoubleStream.generate(() -> shared + Math.sqrt(1 - correlation) * normal())
        .limit(visits)
        .toArray();
  }

  public double[] autoregressive(int visits, double correlation) {
    double innovation = Math.sqrt(1 - correlation * correlation);
    return DoubleStream.iterate(normal(), last -> correlation * last + innovation * normal())
        .limit(visits)
        .toArray();
  }
}
