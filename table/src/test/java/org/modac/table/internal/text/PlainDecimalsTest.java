package org.modac.table.internal.text;

import static org.junit.Assert.assertEquals;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.Test;

/** The parser against the JDK's, bit for bit. */
public class PlainDecimalsTest {
  private static final Pattern PLAIN = Pattern.compile("-?(\\d+\\.?\\d*|\\.\\d+)");

  private final Random random = new Random(1);

  @Test
  public void everyLengthOfBothPartsGivesTheNearestDouble() {
    for (int whole = 0; whole <= 20; whole++) {
      for (int decimals = -1; decimals <= 20; decimals++) {
        for (int draw = 0; draw < 40; draw++) {
          check(
              (draw % 2 == 0 ? "" : "-")
                  + digits(whole)
                  + (decimals < 0 ? "" : "." + digits(decimals)));
        }
      }
    }
  }

  @Test
  public void anyOtherByteAtAnyPlaceIsRefused() {
    for (String number : List.of("-1234567.123456789", "123456789012", "0.5")) {
      for (int place = 0; place < number.length(); place++) {
        for (char other = 0; other < 256; other++) {
          if (other != ',') {
            check(number.substring(0, place) + other + number.substring(place + 1));
          }
        }
      }
    }
  }

  @Test
  public void zeroKeepsItsSign() {
    List.of("0", "-0", "-0.0", "-0.000000000").forEach(PlainDecimalsTest::check);
  }

  @Test
  public void withoutAMarkOnlyWholeNumbersAreRead() {
    assertEquals(1234567012, parse("1234567012", PlainDecimals.NO_MARK), 0);
    assertEquals(Double.NaN, parse("1.5", PlainDecimals.NO_MARK), 0);
  }

  private String digits(int count) {
    return random.ints(count, 0, 10).mapToObj(String::valueOf).collect(Collectors.joining());
  }

  private static void check(String text) {
    assertEquals(
        text,
        Double.valueOf(PLAIN.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN),
        Double.valueOf(parse(text, '.')));
  }

  private static double parse(String text, int mark) {
    boolean[] ends = new boolean[256];
    ends[','] = true;
    byte[] bytes =
        (text + "," + "9".repeat(PlainDecimals.LOOK_AHEAD)).getBytes(StandardCharsets.ISO_8859_1);
    double[] number = new double[1];
    int end = new PlainDecimals(mark, ends).parse(bytes, 0, number, 0);
    assertEquals(text, Double.isNaN(number[0]) ? -1 : text.length(), end);
    return number[0];
  }
}
