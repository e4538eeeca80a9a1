package org.modac.formula.internal.syntax;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.Test;
import org.modac.solver.internal.usage.UsageException;

public class FormulaTest {
  @Test
  public void aTermMayBeAColumnThatIsNamedLikeAConstant() {
    assertEquals(
        Set.of("y", "Inf", "x"), Formula.parse("y ~ Inf + (x < Inf) + pmin(x, NA)").names());
  }

  @Test
  public void spellingIsCanonical() {
    assertEquals(
        "größe ~ 年齢 * `a b` + I(x^2/1000) - 1",
        Formula.parse(" `größe`~年齢*`a b`+I( x ** 2 / 1e3 )\n-1").toString());
    assertEquals(
        "Surv(t, d == 2) ~ `.` + `a\\`b` + .",
        Formula.parse("Surv(t,d==2)~`.`+`a\\`b`+.").toString());
  }

  @Test
  public void callsAreSpelledAsRDeparsesThem() {
    String spelled =
        "survival::Surv(a, b, event = d) ~ splines::ns(x, k = c(-1, 2:4)) + poly(T, 2, raw = T)"
            + " + cut(x, c(-Inf, 1e+05), labels = \"a\") + strata(g, h) + (x > 0)";
    Formula formula = Formula.parse(spelled.replace(" ", "").replace('"', '\''));
    assertEquals(spelled, formula.toString());
    assertEquals(List.of("a", "b", "d", "x", "T", "g", "h"), List.copyOf(formula.names()));
    Arguments spline = Arguments.of(formula.expand(List.of()).terms().get(0).get(0));
    assertArrayEquals(new double[] {-1, 2, 3, 4}, spline.numbers("knots"), 0);
  }

  @Test
  public void mistakesAreNamedWithPositionAndCure() {
    assertRefused("y ~ x + ordered(x)", "position 9 ", "ordered()", "polynomial contrasts");
    assertRefused("y ~ s(x)", "position 5 ", "s()", "relevel, cut, ns");
    assertRefused("y = x", "position 3 ", "'~' is missing");
    assertRefused("", "position 1 ", "y ~ x");
    assertRefused("~ x", "no response");
    assertRefused("y ~ x +", "position 8 ");
    assertRefused("y ~ (x + z", "position 5 ", "never closed");
    assertRefused("y ~ blood pressure", "position 11 ", "backticks");
    assertRefused("y ~ 2 * x", "I(2 * x)");
    assertRefused("y ~ x + 1 | site", "position 11 ", "(1 | g)");
    assertRefused("y ~ factor(x, l = c(1, 2))", "argument l ");
    assertRefused("y ~ x * offset(t)", "interaction");
    assertRefused("y ~ x - offset(t)", "subtracted");
    assertRefused("y ~ log(offset(x))", "position 9 ");
    assertRefused("cbind(s) ~ x", "cbind(successes, failures)");
  }

  @Test
  public void longSumsAreAccepted() {
    assertEquals(
        10_000, Formula.parse("y ~ " + joined("+", 10_000)).expand(List.of()).terms().size());
    assertEquals(10_001, Formula.parse("y ~ I(" + joined("+", 10_000) + ")").names().size());
  }

  @Test
  public void blowUpsAndDeepNestingAreRefused() {
    assertRefused("y ~ " + joined("*", 60), "too many terms");
    assertRefused("y ~ (" + joined("+", 5000) + ")^99999", "too many terms");
    assertRefused("y ~ " + joined("*", 13) + "*x1".repeat(100_000), "too many terms");
    for (String opening : List.of("(", "log(", "-", "x^", "!")) {
      assertRefused("y ~ " + opening.repeat(100_000) + "x", "nesting");
    }
    assertRefused("y ~ x" + " ".repeat(1_000_000), "longer");
  }

  private static String joined(String operator, int count) {
    return IntStream.range(0, count).mapToObj(i -> "x" + i).collect(Collectors.joining(operator));
  }

  private static void assertRefused(String formula, String... phrases) {
    String message = assertThrows(UsageException.class, () -> Formula.parse(formula)).getMessage();
    for (String phrase : phrases) {
      assertTrue(message, message.contains(phrase));
    }
  }
}
