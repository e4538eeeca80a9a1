package org.modac.solver.internal.glm;

import org.apache.commons.statistics.distribution.NormalDistribution;

/** The function g that takes a mean μ to its linear predictor η, under the name that R gives it. */
public enum Link {
  IDENTITY {
    @Override
    public double of(double mean) {
      return mean;
    }

    @Override
    public double mean(double eta) {
      return eta;
    }

    @Override
    public double slope(double eta) {
      return 1;
    }

    @Override
    public double curvature(double eta) {
      return 0;
    }
  },
  LOG {
    @Override
    public double of(double mean) {
      return Math.log(mean);
    }

    @Override
    public double mean(double eta) {
      return Math.exp(eta);
    }

    @Override
    public double slope(double eta) {
      return Math.exp(eta);
    }

    @Override
    public double curvature(double eta) {
      return Math.exp(eta);
    }

    @Override
    public double complement(double eta) {
      return -Math.expm1(eta);
    }
  },
  INVERSE {
    @Override
    public double of(double mean) {
      return 1 / mean;
    }

    @Override
    public double mean(double eta) {
      return 1 / eta;
    }

    @Override
    public double slope(double eta) {
      return -1 / (eta * eta);
    }

    @Override
    public double curvature(double eta) {
      return 2 / (eta * eta * eta);
    }
  },
  SQRT {
    @Override
    public double of(double mean) {
      return Math.sqrt(mean);
    }

    @Override
    public double mean(double eta) {
      return eta * eta;
    }

    @Override
    public double slope(double eta) {
      return 2 * eta;
    }

    @Override
    public double curvature(double eta) {
      return 2;
    }
  },
  LOGIT {
    @Override
    public double of(double mean) {
      return Math.log(mean / (1 - mean));
    }

    @Override
    public double mean(double eta) {
      return 1 / (1 + Math.exp(-eta));
    }

    @Override
    public double slope(double eta) {
      return mean(eta) * mean(-eta);
    }

    @Override
    public double curvature(double eta) {
      return slope(eta) * (mean(-eta) - mean(eta));
    }

    @Override
    public double complement(double eta) {
      return mean(-eta);
    }
  },
  PROBIT {
    @Override
    public double of(double mean) {
      return NORMAL.inverseCumulativeProbability(mean);
    }

    @Override
    public double mean(double eta) {
      return NORMAL.cumulativeProbability(eta);
    }

    @Override
    public double slope(double eta) {
      return NORMAL.density(eta);
    }

    @Override
    public double curvature(double eta) {
      return -eta * slope(eta);
    }

    @Override
    public double complement(double eta) {
      return mean(-eta);
    }
  },
  CLOGLOG {
    @Override
    public double of(double mean) {
      return Math.log(-Math.log1p(-mean));
    }

    @Override
    public double mean(double eta) {
      return -Math.expm1(-Math.exp(eta));
    }

    @Override
    public double slope(double eta) {
      return Math.exp(eta - Math.exp(eta));
    }

    @Override
    public double curvature(double eta) {
      return slope(eta) == 0 ? 0 : -slope(eta) * Math.expm1(eta);
    }

    @Override
    public double complement(double eta) {
      return Math.exp(-Math.exp(eta));
    }
  },
  CAUCHIT {
    @Override
    public double of(double mean) {
      return Math.tan(Math.PI * (mean - 0.5));
    }

    @Override
    public double mean(double eta) {
      return Math.atan2(1, -eta) / Math.PI;
    }

    @Override
    public double slope(double eta) {
      return 1 / (Math.PI * (1 + eta * eta));
    }

    @Override
    public double curvature(double eta) {
      return -2 * eta * slope(eta) / (1 + eta * eta);
    }

    @Override
    public double complement(double eta) {
      return mean(-eta);
    }
  };

  private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

  /** Where a tail is cut off, its probability is still above 1e-200 and its square is finite. */
  private static final double LOG_TAIL = 150;

  private static final double PROBIT_TAIL = 25;
  private static final double CLOGLOG_TAIL = 5.7;

  /** How far η must move in a tail that still has weight, for that weight to change by e. */
  private static final double PROBIT_UNIT = 0.4;

  private static final double CLOGLOG_UNIT = 0.2;

  /** Returns η = g(μ). */
  public abstract double of(double mean);

  /** Returns μ = g⁻¹(η). */
  public abstract double mean(double eta);

  /** Returns dμ/dη. */
  public abstract double slope(double eta);

  /** Returns d²μ/dη². */
  public abstract double curvature(double eta);

  /** Returns 1 − μ, with its own digits where μ is near 1. */
  public double complement(double eta) {
    return 1 - mean(eta);
  }

  /**
   * Tells whether η is a power of the mean. It then has units, and a zero mean is no infinite η.
   */
  public boolean hasUnits() {
    return this == IDENTITY || this == INVERSE || this == SQRT;
  }

  /** Returns the change in η that counts as 1 in a logit, for a link without units. */
  public double unit() {
    return this == PROBIT ? PROBIT_UNIT : this == CLOGLOG ? CLOGLOG_UNIT : 1;
  }

  /** Returns η, moved in if it is so far out that the mean or its complement would underflow. */
  public double withinTails(double eta) {
    if (hasUnits() || this == CAUCHIT) {
      return eta;
    }
    double limit = this == PROBIT ? PROBIT_TAIL : LOG_TAIL;
    return Math.max(-limit, Math.min(this == CLOGLOG ? CLOGLOG_TAIL : limit, eta));
  }
}
