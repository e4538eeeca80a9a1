package org.modac.solver.internal.mixed;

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
import java.util.stream.Collectors;
import org.modac.solver.internal.analysis.Procedure;
import org.modac.solver.internal.design.Design;
import org.modac.solver.internal.design.Term;
import org.modac.solver.internal.design.Variable;
import org.modac.solver.internal.fit.PooledFit;
import org.modac.solver.internal.memory.Frame;
import org.modac.solver.internal.model.Model;

/**
 * The rows of {@code mixed/make.R}, and what R found for them. Its 30 groups have from 1 to 18
 * rows, and z is constant within each.
 */
final class GroupedRows {
  private static final List<Term> X = List.of(Term.of(Variable.number("x")));
  static final List<Design> INTERCEPT = List.of(new Design(true, List.of()));
  static final List<Design> SLOPE = List.of(new Design(true, X));
  static final List<Design> UNCORRELATED = List.of(INTERCEPT.get(0), new Design(false, X));

  private static final List<String[]> LINES = read("rows.csv");
  private static final List<String[]> EXPECTED = read("expected.csv");

  private final List<String[]> rows = new ArrayList<>(LINES.subList(1, LINES.size()));

  private static List<String[]> read(String name) {
    try (BufferedReader in =
        new BufferedReader(
            new InputStreamReader(
                GroupedRows.class.getResourceAsStream("/mixed/" + name), StandardCharsets.UTF_8))) {
      return in.lines().map(line -> line.split(",", -1)).collect(Collectors.toList());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  GroupedRows shuffled(Random random) {
    Collections.shuffle(rows, random);
    return this;
  }

  String[] labels(String column) {
    int at = List.of(LINES.get(0)).indexOf(column);
    return rows.stream().map(row -> row[at]).toArray(String[]::new);
  }

  double[] numbers(String column) {
    return Arrays.stream(labels(column)).mapToDouble(Double::parseDouble).toArray();
  }

  Frame frame(String response, List<Design> random, String... terms) {
    return frame(numbers(response), random, terms);
  }

  Frame frame(double[] response, List<Design> random, String... terms) {
    Frame frame = new Frame(response).group(labels("g")).random(random);
    for (String term : terms) {
      if (term.equals("f") || term.equals("g")) {
        frame.factor(term, labels(term));
      } else {
        frame.number(term, numbers(term));
      }
    }
    return frame;
  }

  static PooledFit fit(String family, Frame frame) {
    return frame.analyse(Model.builder().family(family), Procedure.withDefaults(), 100).pooled;
  }

  static MixedFit random(PooledFit fit) {
    return MixedFit.of(fit.summary()).orElseThrow();
  }

  static double[] expected(String name, String what) {
    return EXPECTED.stream()
        .filter(line -> line[0].equals(name) && line[1].equals(what))
        .map(line -> Arrays.stream(line).skip(2).mapToDouble(Double::parseDouble).toArray())
        .findFirst()
        .orElseThrow();
  }
}
