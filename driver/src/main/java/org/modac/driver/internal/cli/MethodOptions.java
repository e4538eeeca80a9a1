package org.modac.driver.internal.cli;

import java.util.Locale;
import java.util.OptionalInt;
import org.modac.solver.internal.analysis.Procedure;
import org.modac.solver.internal.condition.Vocabulary;
import org.modac.solver.internal.lasso.LassoOptions;
import org.modac.solver.internal.model.Model;
import org.modac.solver.internal.usage.UsageException;
import org.modac.table.internal.rows.ColumnTypes;
import picocli.CommandLine.Option;

/** The options that say how blocks are fitted and combined. */
public final class MethodOptions {
  private enum Method {
    MODAC,
    META,
    VOTING
  }

  @Option(
      names = "--method",
      defaultValue = "modac",
      paramLabel = "NAME",
      description =
          "How the first pass fits and combines blocks of rows: modac (the default), meta (no"
              + " penalty) or voting (selects terms, and gives no standard errors).")
  private Method method;

  @Option(
      names = "--votes",
      paramLabel = "W",
      description = "For voting: keep the terms that more than W blocks select; by default half.")
  private Integer votes;

  @Option(
      names = "--lambda",
      defaultValue = "auto",
      paramLabel = "auto|cv|bic|X",
      description =
          "The penalty of each block's lasso in the first pass; auto by default. It does not"
              + " shrink a refined fit.")
  private String lambda;

  @Option(
      names = "--l1-ratio",
      defaultValue = "1",
      paramLabel = "A",
      description = "The lasso's share of an elastic net; 1 by default.")
  private double l1Ratio;

  @Option(names = "--adaptive", description = "Use the adaptive lasso in each block.")
  private boolean adaptive;

  @Option(
      names = "--ridge",
      defaultValue = "0",
      paramLabel = "T",
      description = "Add T to each block's information per row, on standardised columns.")
  private double ridge;

  /** Returns a procedure with these options. */
  Procedure applyTo(Procedure procedure, Model model) {
    if (model.group().isPresent()) {
      UsageException.require(
          method == Method.MODAC,
          "Random terms cannot be used with --method "
              + Vocabulary.word(method)
              + ", since a mixed model is fitted to all blocks at once; leave out --method.");
      UsageException.require(
          ridge == 0,
          "Random terms cannot be used with --ridge, since a mixed model's fixed effects have no penalty; leave it out.");
    }
    Procedure fitting = procedure.withLasso(toLasso());
    return method == Method.VOTING
        ? fitting.withVoting(votes == null ? OptionalInt.empty() : OptionalInt.of(votes))
        : fitting;
  }

  private LassoOptions toLasso() {
    UsageException.require(
        votes == null || (method == Method.VOTING && votes >= 0),
        "--votes takes a number of at least 0, and goes with --method voting.");
    LassoOptions options =
        LassoOptions.withDefaults()
            .withL1Ratio(l1Ratio)
            .withRidge(ridge)
            .withWeighting(
                adaptive ? LassoOptions.Weighting.ADAPTIVE : LassoOptions.Weighting.EQUAL);
    String word = lambda.toUpperCase(Locale.ROOT);
    if (method == Method.META) {
      UsageException.require(
          word.matches("AUTO|0(\\.0*)?") && !adaptive && l1Ratio == 1,
          "--method meta has no penalty; leave out --lambda, --l1-ratio and --adaptive.");
      return options.withLambda(0);
    }
    if (word.matches("AUTO|CV|BIC")) {
      return options.withTuning(LassoOptions.Tuning.valueOf(word));
    }
    UsageException.require(
        ColumnTypes.looksNumeric(lambda) && !lambda.contains(","),
        "--lambda must be auto, cv, bic or a number of at least 0.");
    return options.withLambda(Double.parseDouble(lambda));
  }
}
