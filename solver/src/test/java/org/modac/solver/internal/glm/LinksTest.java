package org.modac.solver.internal.glm;

import static org.junit.Assert.assertArrayEquals;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.Before;
import org.junit.Test;
import org.modac.solver.internal.analysis.Analysis;
import org.modac.solver.internal.analysis.Procedure;
import org.modac.solver.internal.condition.Condition;
import org.modac.solver.internal.fit.PooledFit;
import org.modac.solver.internal.fit.Refine;
import org.modac.solver.internal.inference.Coefficient;
import org.modac.solver.internal.linalg.Vectors;
import org.modac.solver.internal.memory.Frame;
import org.modac.solver.internal.model.Model;
import org.modac.solver.internal.model.ModelBuilder;
import org.modac.solver.internal.strata.StrataFit;
import org.modac.solver.internal.summary.BlockSummary;

/** Links and the cumulative family against glm and clm; links/make.R has the calls. */
public class LinksTest {
  private static final List<String> COLUMNS =
      List.of("x", "z", "o", "w", "s", "event", "count", "size", "grade");
  private static final Procedure EXACT = Procedure.withDefaults().withRefine(Refine.EXACT);

  private List<double[]> rows;

  /** Family, link, response, whether there is an offset, and then R's numbers. */
  private List<String[]> cases;

  @Before
  public void read() throws IOException {
    cases = lines("expected.csv");
    rows =
        lines("rows.csv").stream()
            .skip(1)
            .map(cells -> numbers(cells, 0))
            .collect(Collectors.toList());
  }

  private static List<String[]> lines(String name) throws IOException {
    try (InputStream in = LinksTest.class.getResourceAsStream("/links/" + name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8)
          .lines()
          .map(line -> line.split(",", -1))
          .collect(Collectors.toList());
    }
  }

  private static double[] numbers(String[] cells, int first) {
    return Arrays.stream(cells).skip(first).mapToDouble(Double::parseDouble).toArray();
  }

  private static double[] column(List<double[]> rows, String name) {
    return rows.stream().mapToDouble(row -> row[COLUMNS.indexOf(name)]).toArray();
  }

  private static Frame frame(List<double[]> rows, String[] of, double scale) {
    Frame frame =
        new Frame(Vectors.times(scale, column(rows, of[2])))
            .number("x", column(rows, "x"))
            .number("z", column(rows, "z"))
            .offset(Vectors.times(Boolean.parseBoolean(of[3]) ? 0.1 : 0, column(rows, "o")));
    return of[0].equals("cumulative") ? frame.responseLevels(List.of("0", "1", "2", "3")) : frame;
  }

  private static ModelBuilder model(String[] of) {
    return Model.builder().family(of[0]).link(Link.valueOf(of[1].toUpperCase(Locale.ROOT)));
  }

  private static double[] table(PooledFit fit) {
    List<Coefficient> table = fit.coefficients();
    return IntStream.range(0, 2 * table.size())
        .mapToDouble(
            j ->
                j < table.size()
                    ? table.get(j).estimate
                    : table.get(j - table.size()).standardError)
        .toArray();
  }

  private static void assertClose(String[] of, double[] expected, double[] actual) {
    int size = expected.length / 2;
    for (int j = 0; j < expected.length; j++) {
      assertEquals(
          Arrays.asList(of).subList(0, 4) + " " + j,
          expected[j],
          actual[j],
          1e-4 * expected[size + (j % size)]);
    }
  }

  private static boolean has(List<Condition> warnings, Condition.Kind kind) {
    return warnings.stream().anyMatch(warning -> warning.kind().equals(kind));
  }

  @Test
  public void agreesWithRInAnyOrderAndBlocks() {
    for (String[] of : cases) {
      double[] expected = numbers(of, 4);
      for (String order : List.of("o", "x", of[2])) {
        rows.sort(Comparator.comparingDouble(row -> row[COLUMNS.indexOf(order)]));
        for (int blockRows : new int[] {7, 60, 240}) {
          PooledFit fit =
              frame(rows, of, 1)
                  .weights(column(rows, "w"))
                  .analyse(model(of), EXACT, blockRows)
                  .pooled;
          assertClose(of, numbers(of, 7), table(fit));
          assertTrue(of[0] + of[1], fit.convergence().converged);
          assertArrayEquals(
              of[0] + of[1],
              Arrays.copyOf(expected, 3),
              new double[] {fit.deviance(), fit.nullDeviance(), fit.aic()},
              1e-5);
        }
      }
    }
  }

  @Test
  public void frequenciesAreRepeatedRows() {
    List<double[]> repeated = new ArrayList<>();
    rows.forEach(
        row ->
            IntStream.range(0, (int) row[COLUMNS.indexOf("w")]).forEach(copy -> repeated.add(row)));
    for (String[] of : cases) {
      for (BlockSummary.Covariance covariance : BlockSummary.Covariance.values()) {
        ModelBuilder model = model(of).covariance(covariance);
        PooledFit expected = frame(repeated, of, 1).analyse(model, EXACT, 100).pooled;
        PooledFit actual =
            frame(rows, of, 1).frequencies(column(rows, "w")).analyse(model, EXACT, 100).pooled;
        assertClose(of, table(expected), table(actual));
        assertEquals(expected.aic(), actual.aic(), 1e-6);
      }
    }
  }

  @Test
  public void unitsChangeNothing() {
    for (String[] of : cases) {
      Link link = model(of).build().link();
      if (link.hasUnits()
          && of[3].equals("FALSE")
          && model(of).build().family().estimatesDispersion()) {
        for (double scale : new double[] {1e-9, 1e9}) {
          PooledFit fit =
              frame(rows, of, scale)
                  .weights(column(rows, "w"))
                  .analyse(model(of), Procedure.withDefaults(), 60)
                  .pooled;
          assertClose(of, numbers(of, 7), Vectors.times(1 / link.of(scale), table(fit)));
          assertEquals(List.of(), fit.warnings());
        }
      }
    }
  }

  @Test
  public void strataGetTheirOwnFits() {
    String[] labels =
        Arrays.stream(column(rows, "s")).mapToObj(s -> "s" + (int) s).toArray(String[]::new);
    for (String[] of : cases) {
      Analysis analysis =
          frame(rows, of, 1)
              .strata(labels)
              .analyse(model(of).strata("s"), EXACT.withTerms(List.of("all")), 50);
      StrataFit strata = analysis.strata().orElseThrow();
      for (int k = 0; k < 3; k++) {
        int stratum = k + 1;
        List<double[]> own =
            rows.stream()
                .filter(row -> row[COLUMNS.indexOf("s")] == stratum)
                .collect(Collectors.toList());
        List<Coefficient> alone =
            frame(own, of, 1).analyse(model(of), EXACT, 80).pooled.coefficients();
        Coefficient slope = alone.get(alone.size() - 2);
        assertEquals(
            of[0] + of[1] + k,
            slope.estimate,
            strata.estimate(alone.size() - 2, k),
            0.01 * slope.standardError);
      }
    }
  }

  /** With a risk of 1 at x = 2, the likelihood of b in the risk exp(b·(x − 2)) has this maximum. */
  @Test
  public void anEstimateOnTheBoundaryIsFoundAndNamed() {
    double[] x = IntStream.range(0, 30).mapToDouble(i -> i / 10).toArray();
    double[] y =
        IntStream.range(0, 30)
            .mapToDouble(i -> i % 10 < new int[] {1, 5, 10}[i / 10] ? 1 : 0)
            .toArray();
    // The score 7/r − 18r/(1 − r²) − 5/(1 − r) in r = exp(−b) is zero where 30r² + 5r − 7 is.
    double slope = -Math.log((Math.sqrt(25 + 4 * 30 * 7) - 5) / 60);
    for (int blockRows : new int[] {4, 10, 30}) {
      PooledFit fit =
          new Frame(y)
              .number("x", x)
              .analyse(
                  Model.builder().family("binomial").link(Link.LOG),
                  Procedure.withDefaults(),
                  blockRows)
              .pooled;
      assertEquals(slope, table(fit)[1], 1e-3);
      assertEquals(-2 * slope, table(fit)[0], 1e-3);
      assertFalse(fit.convergence().converged);
      assertTrue(has(fit.warnings(), FamilyCondition.ON_BOUNDARY));
    }
  }

  @Test
  public void separationIsNamedUnderEveryLink() {
    for (String[] of : cases) {
      boolean ordered = of[0].equals("cumulative");
      if (ordered || (of[0].equals("binomial") && !of[1].equals("identity"))) {
        for (int value : of[1].equals("log") ? new int[] {0} : new int[] {0, ordered ? 3 : 1}) {
          List<double[]> changed = rows.stream().map(double[]::clone).collect(Collectors.toList());
          changed.stream()
              .filter(row -> row[1] == 1)
              .forEach(row -> row[COLUMNS.indexOf(of[2])] = value);
          List<Coefficient> table =
              frame(changed, of, 1)
                  .analyse(model(of), Procedure.withDefaults(), 60)
                  .pooled
                  .coefficients();
          assertEquals(
              of[0] + of[1] + value,
              List.of("z"),
              table.stream()
                  .filter(row -> row.note == Coefficient.Note.SEPARATED)
                  .map(row -> row.term)
                  .collect(Collectors.toList()));
        }
      }
    }
  }

  @Test
  public void aFitThatStopsEarlyKeepsItsPromise() {
    int size = 700_000;
    Random random = new Random(15);
    double[] x = random.doubles(size).sorted().toArray();
    double[] z = random.doubles(size).toArray();
    double[] y =
        Arrays.stream(x).map(at -> random.nextDouble() < 0.2 + 0.6 * at * at ? 1 : 0).toArray();
    Frame frame = new Frame(y).number("x", x).number("z", z);
    ModelBuilder model = Model.builder().family("binomial").link(Link.IDENTITY);
    PooledFit early = frame.analyse(model, Procedure.withDefaults(), size / 4).pooled;
    double[] exact = table(frame.analyse(model, EXACT, size / 4).pooled);
    assertTrue(early.convergence().converged);
    for (int j = 0; j < 3; j++) {
      assertEquals(exact[j], table(early)[j], 0.1 * exact[3 + j]);
      assertEquals(exact[3 + j], table(early)[3 + j], 0.02 * exact[3 + j]);
    }
  }
}
