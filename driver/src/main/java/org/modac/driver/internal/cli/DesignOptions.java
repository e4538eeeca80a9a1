package org.modac.driver.internal.cli;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.apache.commons.rng.simple.RandomSource;
import org.modac.solver.internal.simulate.Outcome;
import org.modac.solver.internal.simulate.PatternPopulation;
import org.modac.solver.internal.simulate.Population;
import org.modac.solver.internal.simulate.Simulation;
import org.modac.solver.internal.simulate.SparsePopulation;
import org.modac.solver.internal.simulate.StrataPopulation;
import org.modac.solver.internal.simulate.StudiesPopulation;
import org.modac.solver.internal.usage.UsageException;
import picocli.CommandLine.Option;

/** The options that choose a simulation design and its size. */
final class DesignOptions {
  private static final long MOST_ROWS = 1_000_000_000_000L;
  private static final int MOST_COLUMNS = 100_000;
  private static final int MOST_SLOPES = 1_000_000;

  private enum Name {
    MODAC,
    FUSION1,
    FUSION2,
    GEE,
    FLAPO1,
    FLAPO2
  }

  @Option(
      names = "--design",
      required = true,
      paramLabel = "NAME",
      description =
          "modac (many covariates), fusion1 or fusion2 (strata in groups), gee (missing visits),"
              + " flapo1 or flapo2 (studies with repeated measures).")
  private Name name;

  @Option(
      names = "--rows",
      paramLabel = "N",
      description = "The number of rows; by default, the paper's.")
  private Long rows;

  @Option(
      names = "--columns",
      paramLabel = "P",
      description = "The number of covariates; by default, the paper's.")
  private Integer columns;

  @Option(
      names = "--family",
      defaultValue = "gaussian",
      paramLabel = "NAME",
      description = "gaussian (the default), binomial or poisson.")
  private Outcome outcome;

  @Option(
      names = "--correlation",
      paramLabel = "RHO",
      description = "The correlation of any two covariates in the modac design; 0.8 by default.")
  private Double correlation;

  @Option(
      names = "--strata",
      paramLabel = "K",
      description = "The number of strata in a fusion design; by default, the paper's.")
  private Integer strata;

  @Option(
      names = "--groups",
      paramLabel = "G",
      description = "The groups of patterns in the gee design: 1, 2 (the default) or 3.")
  private Integer groups;

  @Option(
      names = "--gap",
      paramLabel = "D",
      description = "The distance between those groups' slopes; 0.3 by default.")
  private Double gap;

  @Option(
      names = "--seed",
      defaultValue = "1",
      paramLabel = "N",
      description = "The same seed gives the same rows; 1 by default.")
  private long seed;

  Simulation simulation() {
    UsageException.require(
        rows == null || (rows >= 1 && rows <= MOST_ROWS),
        "--rows must lie between 1 and " + MOST_ROWS + ".");
    UsageException.require(
        columns == null || (columns >= 1 && columns <= MOST_COLUMNS),
        "--columns must lie between 1 and " + MOST_COLUMNS + ".");
    onlyFor("--columns", columns, Name.MODAC, Name.FUSION1, Name.FUSION2);
    onlyFor("--correlation", correlation, Name.MODAC);
    onlyFor("--strata", strata, Name.FUSION1, Name.FUSION2);
    onlyFor("--groups", groups, Name.GEE);
    onlyFor("--gap", gap, Name.GEE);
    return new Simulation(population(), seed);
  }

  private Population population() {
    switch (name) {
      case MODAC:
        return sparse();
      case FUSION1:
      case FUSION2:
        return stratified();
      default:
        return repeated();
    }
  }

  private Population repeated() {
    UsageException.require(
        outcome == Outcome.GAUSSIAN,
        "The designs for repeated measures are gaussian; leave out --family.");
    if (name == Name.GEE) {
      return new PatternPopulation(
          subjects(PatternPopulation.ROWS_PER_ROUND, 100),
          Objects.requireNonNullElse(groups, 2),
          Objects.requireNonNullElse(gap, 0.3),
          RandomSource.XO_SHI_RO_256_PP.create(~seed));
    }
    return new StudiesPopulation(
        subjects(StudiesPopulation.ROWS_PER_ROUND, 400),
        name == Name.FLAPO1 ? StudiesPopulation.Case.I : StudiesPopulation.Case.II);
  }

  /** Returns the fewest subjects per stratum that give the rows asked for. */
  private long subjects(int rowsPerRound, long byDefault) {
    return rows == null ? byDefault : (rows - 1) / rowsPerRound + 1;
  }

  private Population sparse() {

    return new SparsePopulation(
        outcome,
        Objects.requireNonNullElse(rows, 50_000L),
        Objects.requireNonNullElse(columns, 300),
        Objects.requireNonNullElse(correlation, 0.8),
        seed);
  }

  private Population stratified() {

    boolean first = name == Name.FUSION1;
    int count = Objects.requireNonNullElse(strata, first ? 10 : 100);
    int covariates = Objects.requireNonNullElse(columns, first ? 3 : 8);
    UsageException.require(
        count >= 2 && count <= MOST_SLOPES / covariates,
        "--strata must lie between 2 and "
            + MOST_SLOPES / covariates
            + " with "
            + covariates
            + " columns.");
    long size = Objects.requireNonNullElse(rows, 100L * count);
    return first
        ? new StrataPopulation(outcome, size, StrataPopulation.firstSlopes(count, covariates), 0)
        : new StrataPopulation(outcome, size, StrataPopulation.secondSlopes(count, covariates), 1);
  }

  private void onlyFor(String option, Object value, Name... designs) {
    UsageException.require(
        value == null || List.of(designs).contains(name),
        "The design "
            + name.name().toLowerCase(Locale.ROOT)
            + " has no use for "
            + option
            + "; leave it out.");
  }
}
