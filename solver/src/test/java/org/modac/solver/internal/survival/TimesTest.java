package org.modac.solver.internal.survival;

import static org.junit.Assert.assertArrayEquals;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.Test;

public class TimesTest {
  @Test
  public void ordersByFallingTimeAndKeepsTiesAsTheyCame() {
    Random random = new Random(1);
    for (int distinct : new int[] {1, 2, 50, 1_000_000}) {
      double[] times =
          random.ints(2000, 0, distinct).mapToDouble(k -> (k - distinct / 4) / 7.0).toArray();
      int[] rows = IntStream.range(0, times.length).filter(i -> i % 3 > 0).toArray();
      int[] expected =
          Arrays.stream(rows)
              .boxed()
              .sorted(Comparator.comparingDouble(i -> -times[i]))
              .mapToInt(i -> i)
              .toArray();
      assertArrayEquals(expected, Times.order(rows, times));
    }
  }

  @Test
  public void ordersNoRows() {
    assertArrayEquals(new int[0], Times.order(new int[0], new double[0]));
  }
}
