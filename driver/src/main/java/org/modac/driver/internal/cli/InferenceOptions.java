package org.modac.driver.internal.cli;

import org.modac.solver.internal.analysis.Procedure;
import org.modac.solver.internal.fit.Refine;
import org.modac.solver.internal.usage.UsageException;
import picocli.CommandLine.Option;

/** The options on accuracy and chance that several commands share. */
public final class InferenceOptions {
  @Option(
      names = "--refine",
      defaultValue = "auto",
      paramLabel = "auto|exact|N",
      description =
          "Passes over the rows after the first: until the estimates are within 0.1 standard"
              + " error of the fit of all rows (auto, the default), until they converge (exact),"
              + " or at most N.")
  private String refine;

  @Option(
      names = "--confidence",
      defaultValue = "0.95",
      paramLabel = "P",
      description = "The level of confidence intervals; 0.95 by default.")
  private double confidence;

  @Option(
      names = "--seed",
      defaultValue = "1",
      paramLabel = "N",
      description = "The seed of every random choice; 1 by default.")
  private long seed;

  Procedure toProcedure() {
    return Procedure.withDefaults()
        .withRefine(Refine.parse(refine))
        .withSeed(seed)
        .withConfidence(confidence());
  }

  double confidence() {
    UsageException.require(
        confidence > 0 && confidence < 1, "--confidence must lie between 0 and 1, such as 0.95.");
    return confidence;
  }
}
