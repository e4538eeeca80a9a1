package org.modac.driver.internal.cli;

import java.util.Locale;
import java.util.Objects;
import picocli.CommandLine.Option;
import org.modac.solver.internal.simulate.Outcome;
import org.modac.solver.internal.simulate.Population;
import org.modac.solver.internal.simulate.Simulation;
import org.modac.solver.internal.simulate.SparsePopulation;
import org.modac.solver.internal.simulate.StrataPopulation;
import org.modac.solver.internal.design.UsageException;

/** The options that choose a simulation design and its size. */
final class DesignOptions {
  private static final long MOST_ROWS = 1_000_000_000_000L;
  private static final int MOST_COLUMNS = 100_000;
  private static final int MOST_SLOPES = 1_000_000;

  private enum Name { MODAC, FUSION1, FUSION2 }

  @Option(names = "--design", required = true, paramLabel = "NAME", description = "modac, fusion1 or fusion2.")
  private Name name;

  @Option(names = "--rows", paramLabel = "N", description = "The number of rows; by default, the paper's.")
  private Long rows;

  @Option(names = "--columns", paramLabel = "P", description = "The number of covariates; by default, the paper's.")
  private Integer columns;

  @Option(names = "--family", defaultValue = "gaussian", paramLabel = "NAME", description = "gaussian (the default), binomial or poisson.")
  private Outcome outcome;

  @Option(names = "--correlation", paramLabel = "RHO", description = "That of any two covariates in the modac design; 0.8 by default.")
  private Double correlation;

  @Option(names = "--strata", paramLabel = "K", description = "The number of strata in a fusion design; by default, the paper's.")
  private Integer strata;

  @Option(names = "--seed", defaultValue = "1", paramLabel = "N", description = "The same seed gives the same rows; 1 by default.")
  private long seed;

  Simulation simulation() {
    UsageException.require(rows == null || (rows >= 1 && rows <= MOST_ROWS), "--rows must lie between 1 and " + MOST_ROWS + ".");
    UsageException.require(columns == null || (columns >= 1 && columns <= MOST_COLUMNS), "--columns must lie between 1 and " + MOST_COLUMNS + ".");
    return new Simulation(name == Name.MODAC ? sparse() : stratified(), seed);
  }

  private Population sparse() {
    refuse("--strata", strata);
    return new SparsePopulation(outcome, Objects.requireNonNullElse(rows, 50_000L),
        Objects.requireNonNullElse(columns, 300), Objects.requireNonNullElse(correlation, 0.8), seed);
  }

  private Population stratified() {
    refuse("--correlation", correlation);
    boolean first = name == Name.FUSION1;
    int count = Objects.requireNonNullElse(strata, first ? 10 : 100);
    int covariates = Objects.requireNonNullElse(columns, first ? 3 : 8);
    UsageException.require(count >= 2 && count <= MOST_SLOPES / covariates,
        "--strata must lie between 2 and " + MOST_SLOPES / covariates + " with " + covariates + " columns.");
    long size = Objects.requireNonNullElse(rows, 100L * count);
    return first
        ? new StrataPopulation(outcome, size, StrataPopulation.firstSlopes(count, covariates), 0)
        : new StrataPopulation(outcome, size, StrataPopulation.secondSlopes(count, covariates), 1);
  }

  private void refuse(String option, Object value) {
    UsageException.require(value == null, "The design " + name.name().toLowerCase(Locale.ROOT) + " has no use for " + option + "; leave it out.");
  }
}
