package org.modac.bench.internal.mixed;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.modac.bench.internal.peers.Program;
import org.modac.bench.internal.peers.Workbench;
import org.modac.solver.internal.simulate.Noise;

/**
 * A mixed model and its rows, each of which falls into a group at random. Gaussian groups differ in
 * their intercept and first slope, and logistic ones in their intercept.
 */
final class Workload {
  private static final int COLUMNS = 5;
  private static final double INTERCEPT = -1;
  private static final double INTERCEPT_DEVIATION = 0.5;
  private static final double SLOPE_DEVIATION = 0.25;
  private static final double CORRELATION = 0.3;

  private final String family;
  private final int rows;
  private final int groups;

  private Workload(String family, int rows, int groups) {
    this.family = family;
    this.rows = rows;
    this.groups = groups;
  }

  static Workload gaussian(int rows, int groups) {
    return new Workload("gaussian", rows, groups);
  }

  static Workload logistic(int rows, int groups) {
    return new Workload("binomial", rows, groups);
  }

  boolean isGaussian() {
    return family.equals("gaussian");
  }

  private String name() {
    return "mixed-" + family + "-" + rows + "-" + groups;
  }

  private String formula() {
    return "y ~ " + covariates(" + ") + (isGaussian() ? " + (1 + x1 | g)" : " + (1 | g)");
  }

  /** Returns the model, the rows and the groups, as three cells of a Markdown row. */
  String cells() {
    return String.format(
        Locale.ROOT, "%s | %,d | %,d", isGaussian() ? "Gaussian" : "Logistic", rows, groups);
  }

  private static String covariates(String separator) {
    return IntStream.rangeClosed(1, COLUMNS)
        .mapToObj(j -> "x" + j)
        .collect(Collectors.joining(separator));
  }

  Program modac(Workbench bench) throws IOException {
    return bench.fit(name(), file(bench), family, formula()).inSmallHeap();
  }

  Program lme4(Workbench bench) throws IOException {
    return bench.script(name(), "lme4.R", file(bench), formula(), family);
  }

  private Path file(Workbench bench) throws IOException {
    return bench.file(name(), this::write);
  }

  private void write(Writer out) throws IOException {
    UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(1L);
    Noise noise = new Noise(random);
    double[][] effects = new double[groups][];
    for (int group = 0; group < groups; group++) {
      effects[group] = noise.exchangeable(2, CORRELATION);
    }
    out.write("g," + covariates(",") + ",y\n");
    for (int row = 0; row < rows; row++) {
      int group = random.nextInt(groups);
      StringBuilder line = new StringBuilder().append(group).append(',');
      double link = INTERCEPT + INTERCEPT_DEVIATION * effects[group][0];
      for (int j = 1; j <= COLUMNS; j++) {
        double value = noise.normal();
        link +=
            (0.1 * j + (j == 1 && isGaussian() ? SLOPE_DEVIATION * effects[group][1] : 0)) * value;
        line.append(rounded(value)).append(',');
      }
      if (isGaussian()) {
        line.append(rounded(link + noise.normal()));
      } else {
        line.append(random.nextDouble() < 1 / (1 + Math.exp(-link)) ? 1 : 0);
      }
      out.append(line).append('\n');
    }
  }

  private static String rounded(double value) {
    return BigDecimal.valueOf(Math.round(value * 1e4), 4).toPlainString();
  }
}
