package org.modac.solver.internal.firth;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.modac.solver.internal.analysis.Procedure;
import org.modac.solver.internal.fit.PooledFit;
import org.modac.solver.internal.fit.Refine;
import org.modac.solver.internal.inference.Coefficient;
import org.modac.solver.internal.memory.Frame;

/** The rows of {@code counts/make.R}, and what R found for them. */
public final class CountRows {
  public static final Procedure EXACT = Procedure.withDefaults().withRefine(Refine.EXACT);

  private static final List<String[]> LINES = read("rows.csv");
  private static final List<String[]> EXPECTED = read("expected.csv");
  private static final Set<String> FACTORS = Set.of("g", "cell");

  private final List<String[]> rows = new ArrayList<>(LINES.subList(1, LINES.size()));

  private static List<String[]> read(String name) {
    try (BufferedReader in =
        new BufferedReader(
            new InputStreamReader(
                CountRows.class.getResourceAsStream("/counts/" + name), StandardCharsets.UTF_8))) {
      return in.lines().map(line -> line.split(",", -1)).collect(Collectors.toList());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public CountRows shuffled(long seed) {
    Collections.shuffle(rows, new Random(seed));
    return this;
  }

  /** Writes each row as many times as its column w says. */
  public CountRows repeated() {
    double[] copies = numbers("w");
    for (int i = 0; i < copies.length; i++) {
      rows.addAll(Collections.nCopies((int) copies[i] - 1, rows.get(i)));
    }
    return this;
  }

  public CountRows where(String column, String label) {
    rows.removeIf(row -> !row[List.of(LINES.get(0)).indexOf(column)].equals(label));
    return this;
  }

  public String[] labels(String column) {
    int at = List.of(LINES.get(0)).indexOf(column);
    return rows.stream().map(row -> row[at]).toArray(String[]::new);
  }

  public double[] numbers(String column) {
    return Arrays.stream(labels(column)).mapToDouble(Double::parseDouble).toArray();
  }

  public Frame frame(String response, String... terms) {
    Frame frame = new Frame(numbers(response));
    for (String term : terms) {
      if (FACTORS.contains(term)) {
        frame.factor(term, labels(term));
      } else {
        frame.number(term, numbers(term));
      }
    }
    return frame;
  }

  public static double[] expected(String name, String what) {
    return EXPECTED.stream()
        .filter(line -> line[0].equals(name) && line[1].equals(what))
        .flatMap(line -> Arrays.stream(line).skip(2))
        .mapToDouble(Double::parseDouble)
        .toArray();
  }

  public static void assertAsInR(String name, PooledFit fit) {
    assertTable(name, expected(name, "estimates"), expected(name, "errors"), fit);
  }

  public static void assertSameFit(PooledFit expected, PooledFit fit) {
    assertTable(
        "same",
        expected.coefficients().stream().mapToDouble(row -> row.estimate).toArray(),
        expected.coefficients().stream().mapToDouble(row -> row.standardError).toArray(),
        fit);
    assertEquals(expected.aic(), fit.aic(), 1e-5);
  }

  private static void assertTable(String name, double[] estimates, double[] errors, PooledFit fit) {
    assertTrue(name + fit.convergence().steps, fit.convergence().converged);
    assertEquals(name, estimates.length, fit.coefficients().size());
    for (int j = 0; j < estimates.length; j++) {
      Coefficient row = fit.coefficients().get(j);
      assertEquals(name + " " + row.term, estimates[j], row.estimate, 1e-5 * errors[j]);
      assertEquals(name + " " + row.term, errors[j], row.standardError, 1e-5 * errors[j]);
    }
  }
}
