package org.modac.driver.internal.output;

import static org.junit.Assert.assertEquals;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.nio.charset.StandardCharsets;
import java.util.Random;
import org.junit.Test;

/** Jackson's copy of the reference implementation gives the expected texts. */
public class ShortestDigitsTest {
  private static final int DRAWS = 300_000;

  private final Random random = new Random(1);

  @Test
  public void agreesOnNumbersOfEverySize() {
    for (int i = 0; i < DRAWS; i++) {
      check(Math.scalb(1 + random.nextDouble(), random.nextInt(120) - 55));
    }
    for (double value : new double[] {0, Double.MIN_VALUE, Double.MIN_NORMAL, Double.MAX_VALUE}) {
      check(value);
    }
  }

  @Test
  public void agreesOnShortDecimalsAndTheirNeighbours() {
    for (int i = 0; i < DRAWS; i++) {
      long digits = 1 + (random.nextLong() >>> (7 + random.nextInt(57)));
      checkAround(Double.parseDouble(digits + "e" + (random.nextInt(36) - 28)));
    }
    for (int exponent = -60; exponent < 60; exponent++) {
      checkAround(Double.parseDouble("1e" + exponent));
      checkAround(Math.scalb(1.0, exponent));
    }
  }

  /** A number of few bits can lie exactly between two decimals of 17 digits. */
  @Test
  public void agreesOnTies() {
    for (int i = 0; i < DRAWS; i++) {
      long significand = random.nextLong() >>> (11 + random.nextInt(53));
      check(Math.scalb((double) significand, -random.nextInt(40)));
    }
  }

  private static void checkAround(double value) {
    check(Math.nextDown(value));
    check(value);
    check(Math.nextUp(value));
  }

  private static void check(double size) {
    for (double value : new double[] {size, -size}) {
      byte[] out = new byte[1 + ShortestDigits.MOST_BYTES];
      int end = ShortestDigits.write(value, out, 1);
      assertEquals(
          NumberOutput.toString(value, true),
          new String(out, 1, end - 1, StandardCharsets.US_ASCII));
    }
  }
}
