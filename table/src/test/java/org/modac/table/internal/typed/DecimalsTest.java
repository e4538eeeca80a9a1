package org.modac.table.internal.typed;

import static org.junit.Assert.assertEquals;

import java.nio.ByteBuffer;
import java.util.Random;
import org.junit.Test;

public class DecimalsTest {
  private final Random random = new Random(2);

  @Test
  public void floatsKeepTheDecimalsThatTheyWereMadeFrom() {
    for (int trial = 0; trial < 50_000; trial++) {
      String text = (random.nextInt(1_999_999) - 999_999) + "e" + (random.nextInt(60) - 30);
      assertEquals(text, Double.parseDouble(text), Decimals.widen(Float.parseFloat(text)), 0);
      float any = Float.intBitsToFloat(random.nextInt());
      assertEquals(any, (float) Decimals.widen(any), 0);
    }
  }

  @Test
  public void decimalsAreRoundedAsTheirTextIs() {
    for (int trial = 0; trial < 20_000; trial++) {
      byte[] digits = new byte[1 + random.nextInt(16)];
      random.nextBytes(digits);
      int scale = random.nextInt(30);
      String text = new java.math.BigInteger(digits) + "e-" + scale;
      assertEquals(
          text, Double.parseDouble(text), Decimals.scaled(ByteBuffer.wrap(digits), scale), 0);
    }
  }
}
