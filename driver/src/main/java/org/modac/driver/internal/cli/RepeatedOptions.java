package org.modac.driver.internal.cli;

import org.modac.formula.internal.encode.ModelRequest;
import org.modac.solver.internal.glm.Family;
import org.modac.solver.internal.repeated.Marginal;
import org.modac.solver.internal.repeated.Structure;
import org.modac.solver.internal.usage.UsageException;
import picocli.CommandLine.Option;

/** The options for repeated measures. */
public final class RepeatedOptions {
  @Option(
      names = "--cluster",
      paramLabel = "COL",
      description = "The subject of each row, for repeated measures; unique within a stratum.")
  private String cluster;

  @Option(
      names = "--time",
      paramLabel = "COL",
      description = "The visit of each row: a number, a date, or labels ordered by --levels.")
  private String time;

  @Option(
      names = "--correlation",
      paramLabel = "NAME",
      description = "independence (the default), exchangeable, ar1 or unstructured.")
  private Structure structure;

  @Option(
      names = "--equations",
      paramLabel = "gee|qif",
      description =
          "Generalised estimating equations (the default), or quadratic inference functions.")
  private Marginal.Equations equations;

  @Option(
      names = "--strata-by-missingness",
      description = "Make strata of the patterns of observed visits, labelled like 0111.")
  private boolean byMissingness;

  boolean isUsed() {
    return cluster != null;
  }

  boolean makesStrata() {
    return byMissingness;
  }

  /** Returns the family for repeated measures, or the family itself if there are none. */
  Family adapt(Family family) {
    if (cluster == null) {
      UsageException.require(
          time == null && structure == null && equations == null && !byMissingness,
          "--time, --correlation, --equations and --strata-by-missingness need subjects; name their"
              + " column with --cluster.");
      return family;
    }
    UsageException.require(
        time != null || !byMissingness,
        "--strata-by-missingness needs visits; name their column with --time.");
    Marginal.Times times =
        byMissingness
            ? Marginal.Times.PATTERNS
            : time == null ? Marginal.Times.NONE : Marginal.Times.GIVEN;
    return new Marginal(
        family,
        structure == null ? Structure.INDEPENDENCE : structure,
        equations == null ? Marginal.Equations.GEE : equations,
        times);
  }

  ModelRequest addTo(ModelRequest request) {
    return request.withVisits(cluster, time);
  }
}
