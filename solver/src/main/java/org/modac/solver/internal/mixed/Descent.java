package org.modac.solver.internal.mixed;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.modac.solver.internal.linalg.Cholesky;
import org.modac.solver.internal.linalg.Symmetric;
import org.modac.solver.internal.linalg.Vectors;

/**
 * Minimises a smooth criterion of a few variance parameters by damped steps on difference
 * quotients. It makes no pass over the rows.
 */
final class Descent {
  /** The step of a difference quotient in units of a parameter's scale; its error is 1e-6. */
  private static final double DIFFERENCE = 2e-3;

  /** An undamped step that promises less deviance than this is the last. */
  private static final double LAST_GAIN = 1e-5;

  /** A damped step that gains less shows that the criterion is flat. */
  private static final double FLAT_GAIN = 1e-9;

  private static final double LEAST_DAMPING = 1e-4;
  private static final int MAX_DAMPINGS = 20;
  private static final int MAX_DOUBLINGS = 10;
  private static final int MAX_STEPS = 100;

  private final ToDoubleFunction<double[]> criterion;
  private final UnaryOperator<double[]> scales;

  /** Takes the function that gives, at any point, a change in each parameter that matters. */
  Descent(ToDoubleFunction<double[]> criterion, UnaryOperator<double[]> scales) {
    this.criterion = criterion;
    this.scales = scales;
  }

  double value(double[] point) {
    return criterion.applyAsDouble(point);
  }

  /** Returns a function's derivatives, by parameter and in units of the parameter's scale. */
  double[][] derivatives(UnaryOperator<double[]> function, double[] point) {
    double[] scale = scales.apply(point);
    double[][] derivatives = new double[point.length][];
    for (int i = 0; i < point.length; i++) {
      double[] step = Vectors.times(DIFFERENCE * scale[i], Coordinates.unit(point.length, i));
      derivatives[i] =
          Vectors.times(
              0.5 / DIFFERENCE,
              Vectors.plus(
                  function.apply(Vectors.plus(point, 1, step)),
                  -1,
                  function.apply(Vectors.plus(point, -1, step))));
    }
    return derivatives;
  }

  /** Returns the criterion's Hessian and writes its gradient, both in units of the scales. */
  double[][] hessian(double[] point, double[] gradient) {
    double[] scale = scales.apply(point);
    double centre = value(point);
    double[][] hessian = Symmetric.zero(point.length);
    for (int i = 0; i < point.length; i++) {
      for (int j = i; j >= 0; j--) {
        double[] step = new double[point.length];
        step[i] = DIFFERENCE * scale[i];
        step[j] = DIFFERENCE * scale[j];
        double above = value(Vectors.plus(point, 1, step));
        double below = value(Vectors.plus(point, -1, step));
        double along = ((above - centre) + (below - centre)) / (DIFFERENCE * DIFFERENCE);
        hessian[i][j] = i == j ? along : (along - hessian[i][i] - hessian[j][j]) / 2;
        gradient[i] = i == j ? (above - below) / (2 * DIFFERENCE) : gradient[i];
      }
    }
    return hessian;
  }

  double[] minimise(double[] start) {
    double[] point = start;
    double value = value(point);
    for (int count = 0; count < MAX_STEPS; count++) {
      double[] gradient = new double[point.length];
      double[][] hessian = hessian(point, gradient);
      Cholesky factor = Cholesky.of(hessian);
      double[] step = factor.solve(gradient);
      if (factor.rank() == point.length
          && Vectors.dot(step, gradient) < 2 * LAST_GAIN
          && largest(step) < 1) {
        return moved(point, step, 1);
      }
      double[] next = downhill(point, value, gradient, hessian);
      double nextValue = value(next);
      if (!(value - nextValue > FLAT_GAIN)) {
        return point;
      }
      point = next;
      value = nextValue;
    }
    return point;
  }

  /** Damps the step until it gains (Levenberg 1944), then doubles it while it gains more. */
  private double[] downhill(double[] point, double value, double[] gradient, double[][] hessian) {
    double damping = LEAST_DAMPING * (largest(Symmetric.diagonal(hessian)) + largest(gradient));
    double[][] damped = Symmetric.copy(hessian);
    for (int count = 0; count < MAX_DAMPINGS; count++) {
      Cholesky factor = Cholesky.of(damped);
      if (factor.rank() == point.length) {
        double[] step = factor.solve(gradient);
        double multiple = Math.min(1, 1 / largest(step));
        double best = value(moved(point, step, multiple));
        if (best < value) {
          for (int doubling = 0;
              doubling < MAX_DOUBLINGS && 2 * multiple * largest(step) <= 1;
              doubling++) {
            double further = value(moved(point, step, 2 * multiple));
            if (!(further < best)) {
              break;
            }
            best = further;
            multiple *= 2;
          }
          return moved(point, step, multiple);
        }
      }
      for (int i = 0; i < point.length; i++) {
        damped[i][i] += damping;
      }
      damping *= 4;
    }
    return point;
  }

  private double[] moved(double[] point, double[] step, double multiple) {
    double[] scale = scales.apply(point);
    return IntStream.range(0, point.length)
        .mapToDouble(i -> point[i] - multiple * scale[i] * step[i])
        .toArray();
  }

  static double largest(double[] values) {
    return Arrays.stream(values).map(Math::abs).max().orElse(0);
  }
}
