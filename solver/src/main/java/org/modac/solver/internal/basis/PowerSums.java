package org.modac.solver.internal.basis;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Arrays;

/**
 * The sums Σxᵏ without rounding. Every double is a whole multiple of a power of two, so the sums
 * are whole numbers in the smallest such unit met. They depend on no order, and lose nothing to
 * cancellation when the values are far from zero, as calendar years and epoch seconds are.
 */
final class PowerSums implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int FRACTION_BITS = 52;

  /** Digits of the quotients, which keeps a difference of two of them good to a double. */
  private static final MathContext DIGITS = new MathContext(60);

  private final BigInteger[] sums;

  /** The unit is 2 to this power, and at most 1. */
  private int unit;

  PowerSums(int highestPower) {
    sums = new BigInteger[highestPower + 1];
    Arrays.fill(sums, BigInteger.ZERO);
  }

  void add(double value, double count) {
    BigInteger term = BigInteger.valueOf((long) count);
    sums[0] = sums[0].add(term);
    if (value == 0) {
      return;
    }
    int exponent = Math.getExponent(value) - FRACTION_BITS;
    long digits = (long) Math.scalb(value, -exponent);
    int zeros = Long.numberOfTrailingZeros(digits);
    refine(exponent + zeros);
    BigInteger whole = BigInteger.valueOf(digits >> zeros).shiftLeft(exponent + zeros - unit);
    for (int k = 1; k < sums.length; k++) {
      term = term.multiply(whole);
      sums[k] = sums[k].add(term);
    }
  }

  private void refine(int finer) {
    if (finer < unit) {
      for (int k = 1; k < sums.length; k++) {
        sums[k] = sums[k].shiftLeft(k * (unit - finer));
      }
      unit = finer;
    }
  }

  void merge(PowerSums other) {
    refine(other.unit);
    for (int k = 0; k < sums.length; k++) {
      sums[k] = sums[k].add(other.sums[k].shiftLeft(k * (other.unit - unit)));
    }
  }

  double mean() {
    return quotient(sums[1], sums[0], 1).doubleValue();
  }

  /** Returns Σ(x − centre)². */
  double squaresAbout(double centre) {
    BigDecimal shift = new BigDecimal(centre);
    return inUnits(sums[2], 2)
        .subtract(inUnits(sums[1].shiftLeft(1), 1).multiply(shift))
        .add(new BigDecimal(sums[0]).multiply(shift.pow(2)))
        .doubleValue();
  }

  /**
   * Returns R's {@code alpha} and {@code norm2}, the recurrence of the orthogonal polynomials, or
   * no arrays if there are too few distinct values. With Dₖ the Hankel determinant of order k of
   * the sums, and Eₖ the same with its last column one power higher, ‖pₖ‖² = Dₖ₊₁/Dₖ and αₖ =
   * Eₖ₊₁/Dₖ₊₁ − Eₖ/Dₖ (Gautschi 2004, theorem 2.2). The elimination of Bareiss (1968) gives both in
   * whole numbers.
   */
  double[][] recurrence() {
    int degree = sums.length / 2;
    BigInteger[][] minors = new BigInteger[degree + 1][];
    Arrays.setAll(minors, i -> Arrays.copyOfRange(sums, i, i + degree + 1));
    double[] alpha = new double[degree];
    double[] norm2 = new double[degree + 2];
    norm2[0] = 1;
    BigInteger previous = BigInteger.ONE;
    BigDecimal alphaSum = BigDecimal.ZERO;
    for (int k = 0; k <= degree; k++) {
      BigInteger pivot = minors[k][k];
      if (pivot.signum() == 0) {
        return new double[0][];
      }
      norm2[k + 1] = quotient(pivot, previous, 2 * k).doubleValue();
      if (k < degree) {
        BigDecimal next = quotient(minors[k][k + 1], pivot, 1);
        alpha[k] = next.subtract(alphaSum).doubleValue();
        alphaSum = next;
      }
      for (int i = k + 1; i <= degree; i++) {
        for (int j = i; j <= degree; j++) {
          minors[i][j] =
              minors[i][j]
                  .multiply(pivot)
                  .subtract(minors[k][i].multiply(minors[k][j]))
                  .divide(previous);
        }
      }
      previous = pivot;
    }
    return new double[][] {alpha, norm2};
  }

  private BigDecimal quotient(BigInteger above, BigInteger below, int power) {
    return new BigDecimal(above).divide(new BigDecimal(below.shiftLeft(-unit * power)), DIGITS);
  }

  private BigDecimal inUnits(BigInteger whole, int power) {
    int places = -unit * power;
    return new BigDecimal(whole.multiply(BigInteger.valueOf(5).pow(places)), places);
  }

  /** Sends the sums as bytes, since a task loads no class of java.math from a stream. */
  private Object writeReplace() {
    return new Packed(this);
  }

  /** The sums as they travel. */
  private static final class Packed implements Serializable {
    private static final long serialVersionUID = 1L;

    private final byte[][] sums;
    private final int unit;

    Packed(PowerSums whole) {
      sums = Arrays.stream(whole.sums).map(BigInteger::toByteArray).toArray(byte[][]::new);
      unit = whole.unit;
    }

    private Object readResolve() {
      PowerSums whole = new PowerSums(sums.length - 1);
      Arrays.setAll(whole.sums, k -> new BigInteger(sums[k]));
      whole.unit = unit;
      return whole;
    }
  }
}
