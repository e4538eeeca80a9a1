package org.modac.solver.internal.fit;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import org.modac.solver.internal.design.ModelColumns;
import org.modac.solver.internal.inference.Reference;
import org.modac.solver.internal.summary.Summary;
import org.modac.solver.internal.summary.Total;

/** Puts into words what is wrong or doubtful about a fit. */
public final class Diagnosis {
  private static final int NAMES_SHOWN = 20;

  private Diagnosis() {}

  static List<String> of(PooledFit fit) {
    ModelColumns model = fit.solution().basis().model();
    PooledFit.Convergence convergence = fit.convergence();
    List<String> warnings = new ArrayList<>(model.warnings());
    if (!model.constantFactors().isEmpty()) {
      warnings.add(
          "These factors have a single level in the rows used, and so no coefficient: "
              + list(model.constantFactors())
              + ".");
    }
    if (!convergence.aliased.isEmpty()) {
      warnings.add(
          "Aliased, and left out because they are empty or earlier terms determine them: "
              + names(model, convergence.aliased)
              + "."
              + roundingAdvice(model, convergence.aliased));
    }
    if (!convergence.separated.isEmpty()) {
      warnings.add(
          "Separated: "
              + names(model, convergence.separated)
              + ". They predict some rows perfectly, so their estimates are infinite and have no"
              + (convergence.separated.cardinality() < fit.rank()
                  ? " standard error; the other terms are right. Merge rare levels or leave these"
                      + " terms out."
                  : " standard error. No term has a finite estimate: check that the response"
                      + " varies, and that no covariate gives it away."));
    }
    if (!fit.hasInference()) {
      return warnings;
    }
    if (fit.solution().smallestShare() < 1e-9 && convergence.separated.isEmpty()) {
      warnings.add(
          "Some columns are so nearly collinear that only about four digits of the standard errors"
              + " are right; centre covariates before taking powers or products, or leave one"
              + " out.");
    }
    if (!convergence.converged && !convergence.steps.isEmpty()) {
      warnings.add(
          "Not converged after "
              + (convergence.steps.size() + 1)
              + " passes: estimates may be more than 0.1 standard error from the full-data fit."
              + " Allow more passes with --refine exact, or look for extreme values.");
    } else if (!convergence.converged && blocksDisagree(fit)) {
      warnings.add(
          "The blocks disagree more than chance allows, as happens with sorted rows or unlike"
              + " sites, so this estimate from their summaries may be far from the full-data fit; a"
              + " fit of all rows with --refine auto is not affected.");
    }
    // The bias of one pass, in standard errors, grows as blocks · columns / √rows.
    double crowding =
        (fit.summary().get(Total.BLOCKS) - 1) * fit.rank() / Math.sqrt((double) fit.rows());
    if (!convergence.converged
        && convergence.steps.isEmpty()
        && !fit.family().isLinear()
        && crowding > 10) {
      warnings.add(
          "The blocks have few rows for so many columns, so this estimate from their summaries is"
              + " biased and its intervals cover too rarely, most of all under --method meta; use"
              + " larger blocks, or a fit of all rows with --refine auto.");
    }
    if (fit.family().estimatesDispersion() && fit.residualDf() <= 0) {
      warnings.add("There are no more rows than coefficients, so there are no standard errors.");
    } else if (fit.family().isQuadratic() && fit.deviance() <= 1e-24 * fit.nullDeviance()) {
      warnings.add(
          "The fit is essentially perfect, so the standard errors reflect rounding alone.");
    }
    Scheme.of(fit.family())
        .warnings(fit.summary(), fit.rank())
        .forEach(doubt -> warnings.add(doubt + "."));
    // These warnings are about the variance, which a sandwich does not take from the family.
    if (!fit.solution().hasSandwich()) {
      warnings.addAll(
          fit.family()
              .warnings(
                  fit.summary().responseSums(),
                  fit.summary().get(Total.PEARSON),
                  (double) fit.residualDf()));
    }
    return warnings;
  }

  /** The cube of a calendar year is not aliased in exact arithmetic, but its own share is lost. */
  private static String roundingAdvice(ModelColumns model, BitSet aliased) {
    return aliased.stream().anyMatch(j -> model.columns().get(j).quantity().matches(".*[*^:].*"))
        ? " A power or product of values far from zero can be lost to rounding; centre them first,"
            + " as in I((year - 2000)^3)."
        : "";
  }

  /** Compares the deviance of one shared estimate with that of the blocks' own estimates. */
  private static boolean blocksDisagree(PooledFit fit) {
    Summary summary = fit.summary();
    if (summary.get(Total.BLOCKS) < 2) {
      return false;
    }
    double df = Math.max(1, summary.get(Total.BLOCK_PARAMETERS) - fit.rank());
    double excess = (fit.deviance() - summary.get(Total.EVALUATED_DEVIANCE)) / fit.dispersion();
    return summary.get(Total.DEGENERATE_BLOCKS) > 0 || Reference.chiSquaredTail(excess, df) < 1e-3;
  }

  private static String names(ModelColumns model, BitSet columns) {
    return list(columns.stream().mapToObj(model.names()::get).collect(Collectors.toList()));
  }

  /** Joins names with commas, and counts those that would make the sentence too long. */
  public static String list(List<String> names) {
    String shown = String.join(", ", names.subList(0, Math.min(NAMES_SHOWN, names.size())));
    return names.size() > NAMES_SHOWN
        ? shown + " and " + (names.size() - NAMES_SHOWN) + " more"
        : shown;
  }
}
