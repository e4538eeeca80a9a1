package org.modac.solver.internal.simulate;

import java.util.Locale;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;

/** The distribution of a simulated response, given its linear predictor. */
public enum Outcome {
  GAUSSIAN {
    @Override
    public double draw(double predictor, UniformRandomProvider random) {
      return predictor + NormalDistribution.of(0, 1).createSampler(random).sample();
    }
  },
  BINOMIAL {
    @Override
    public double draw(double predictor, UniformRandomProvider random) {
      return random.nextDouble() * (1 + Math.exp(-predictor)) < 1 ? 1 : 0;
    }
  },
  POISSON {
    @Override
    public double draw(double predictor, UniformRandomProvider random) {
      return PoissonDistribution.of(Math.exp(predictor)).createSampler(random).sample();
    }
  };

  public abstract double draw(double predictor, UniformRandomProvider random);

  /** Returns the name of the family that fits this response. */
  public String family() {
    return name().toLowerCase(Locale.ROOT);
  }
}
