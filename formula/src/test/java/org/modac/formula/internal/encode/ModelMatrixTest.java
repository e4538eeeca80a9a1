package org.modac.formula.internal.encode;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.Test;
import org.modac.formula.internal.syntax.Formula;
import org.modac.solver.ModacException;

/** Expected values come from model-matrices.R. */
public class ModelMatrixTest {
  @Test
  public void namesOrderAndValuesMatchR() throws IOException {
    MemoryCatalog table = MemoryCatalog.of(lines("table.csv"));
    String[] cases = lines("model-matrices.tsv");
    assertEquals(70, cases.length);
    for (String line : cases) {
      String[] expected = line.split("\t", -1);
      String formula = expected[0];
      Encoded actual = encode(formula, table);
      List<String> names = new ArrayList<>();
      for (int i = 5; i < expected.length; i += 2) {
        names.add(expected[i]);
      }
      assertEquals(formula, names, actual.model.names());
      assertSum(formula, expected[2], actual.response);
      assertSum(formula, expected[4], actual.offset);
      for (int i = 0; i < names.size(); i++) {
        assertSum(formula + ": " + names.get(i), expected[6 + 2 * i], actual.column(i));
      }
    }
  }

  @Test
  public void randomFormulasGiveAResultOrAClearError() throws IOException {
    MemoryCatalog table = MemoryCatalog.of(lines("table.csv"));
    String[] atoms = {
      "x",
      "z",
      "a",
      "B",
      "year",
      "y",
      ".",
      "0",
      "1",
      "2",
      "`my dose`",
      "'q'",
      "x",
      "z",
      "NA",
      "TRUE",
      "c(8, 9)"
    };
    String[] operators = "+ + + - * : / ^ %in% %% == > & | , ~".split(" ", -1);
    String[] functions = {
      "(#)",
      "(#)",
      "I(#)",
      "I(#)",
      "log(#)",
      "factor(#)",
      "offset(#)",
      "cbind(#)",
      "Surv(#)",
      "-(#)",
      "!(#)",
      "is.na(#)",
      "ifelse(#, x, NA)",
      "ifelse(x > 0, #, 'a')",
      "pmin(#, 1)",
      "round(#, 1)",
      "cut(#, c(0, 5, 9))",
      "relevel(#, 'q')",
      "factor(#, 8:9)",
      "as.numeric(#)",
      "I(# %in% c('p', NA))"
    };
    String noise = "()`'\"\\=%.e9 é\u0000\ud83d";
    Random random = new Random(11);
    int accepted = 0;
    for (int trial = 0; trial < 6000; trial++) {
      StringBuilder text =
          new StringBuilder(trial % 4 == 0 ? draw(random, 1, atoms, operators, functions) : "y");
      text.append(" ~ ").append(draw(random, 3, atoms, operators, functions));
      if (trial % 5 == 0) {
        text.insert(
            random.nextInt(text.length() + 1), noise.charAt(random.nextInt(noise.length())));
      }
      try {
        Formula formula = Formula.parse(text.toString());
        assertEquals(formula.toString(), Formula.parse(formula.toString()).toString());
        Encoded encoded =
            new Encoded(
                Encoded.request(formula.toString(), Encoded.Family.values()[trial % 3]),
                table,
                BadRows.SKIP);
        assertEquals(
            40,
            encoded.response.size() + encoded.reader.rowsMissing() + encoded.reader.rowsSkipped());
        accepted++;
      } catch (ModacException e) {
        assertTrue(e.getMessage(), e.getMessage().endsWith("."));
      } catch (RuntimeException e) {
        throw new AssertionError(text.toString(), e);
      }
    }
    assertTrue("accepted " + accepted, accepted > 400);
  }

  private static String draw(
      Random random, int depth, String[] atoms, String[] operators, String[] functions) {
    if (depth == 0 || random.nextInt(4) == 0) {
      return atoms[random.nextInt(atoms.length)];
    }
    String first = draw(random, depth - 1, atoms, operators, functions);
    return random.nextInt(3) == 0
        ? functions[random.nextInt(functions.length)].replace("#", first)
        : first
            + operators[random.nextInt(operators.length)]
            + draw(random, depth - 1, atoms, operators, functions);
  }

  private static Encoded encode(String formula, MemoryCatalog table) throws IOException {
    return new Encoded(Encoded.request(formula, Encoded.Family.GAUSSIAN), table, BadRows.FAIL);
  }

  private static void assertSum(String message, String expected, List<Double> values) {
    double sum =
        IntStream.range(0, values.size()).mapToDouble(i -> values.get(i) * Math.cos(i + 1)).sum();
    assertEquals(message, Double.parseDouble(expected), sum, 1e-11 * (1 + Math.abs(sum)));
  }

  private static String[] lines(String resource) throws IOException {
    try (InputStream in = ModelMatrixTest.class.getResourceAsStream(resource)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().toArray(String[]::new);
    }
  }
}
