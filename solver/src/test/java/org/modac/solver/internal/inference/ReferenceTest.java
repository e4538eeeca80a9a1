package org.modac.solver.internal.inference;

import static org.junit.Assert.assertEquals;

import org.junit.Test;

public class ReferenceTest {
  @Test
  public void normalTailKeepsItsDigits() {
    // Mills' series: 2·φ(z)/z · (1 − 1/z² + 3/z⁴ − 15/z⁶).
    double z = 35;
    double expected =
        2
            * Math.exp(-z * z / 2)
            / Math.sqrt(2 * Math.PI)
            / z
            * (1 - Math.pow(z, -2) + 3 * Math.pow(z, -4) - 15 * Math.pow(z, -6));
    assertEquals(1, Reference.NORMAL.pValue(-z) / expected, 1e-9);
  }

  @Test
  public void studentTailKeepsItsDigits() {
    // With one degree of freedom the tail is Cauchy's.
    assertEquals(1, Reference.student(1).pValue(1e20) / (2 * Math.atan(1e-20) / Math.PI), 1e-9);
    // R 4.2: 2 * pt(30, 5e7, lower.tail = FALSE)
    assertEquals(1, Reference.student(50_000_000).pValue(30) / 9.853340979421e-198, 1e-6);
  }
}
