package org.modac.solver.internal.strata;

import org.modac.solver.internal.condition.Condition;

/** What can be wrong with the fits of strata, or with their fusion. */
public enum StrataCondition implements Condition.Kind {
  UNKNOWN_TERM("{FUSE} names '%s', which is not a term of the model; choose from all, %s."),
  NOTHING_TO_FUSE(
      "The terms to fuse are aliased or have a single level; choose others for {FUSE}."),
  COUPLED_WITHOUT_ROWS(
      "Under {BASELINE common} the strata share risk sets, which summaries do not hold; fit"
          + " or fuse with passes over the rows, or fit with {BASELINE stratified}."),
  NO_RESIDUAL_VARIANCE(
      "The strata's own fits leave no residual variance to judge groups by; fuse fewer"
          + " terms."),
  TOO_MANY_COEFFICIENTS(
      "The fused model has more than %d distinct coefficients; fuse fewer terms or with a"
          + " larger penalty[, or give {POOLED}]."),
  INESTIMABLE(
      "These strata cannot estimate some terms on their own (too few rows, no event, a"
          + " missing level or a constant covariate): %s. Those estimates are shrunk towards the"
          + " pooled ones."),
  NEARLY_COLLINEAR(
      "These columns are too nearly collinear with earlier ones to be uncentred or to differ by"
          + " stratum, and so are those earlier ones: %s. Keep them common and centred, or centre"
          + " covariates before taking powers or products, as in I((year - 2000)^3)."),
  KEPT_COMMON(
      "These terms are too nearly collinear to differ by stratum, and are taken as common: %s. To"
          + " let them differ, centre covariates before taking powers or products, as in I((year -"
          + " 2000)^3)."),
  HELD(
      "These common terms are separated, or cannot be told from differences between strata,"
          + " and are held at their pooled estimates: %s."),
  IN_STRATA("%s This holds in the strata %s."),
  LABELS_ALIKE(
      "The strata '%s' and '%s' look alike but are kept apart; if they are one, spell them"
          + " alike in the data."),
  NOT_CONVERGED(
      "The strata's own estimates have not converged[; allow more passes with {REFINE"
          + " exact}]."),
  FEW_SUBJECTS(
      "These strata have so few subjects that their own sandwich standard errors are too small: %s."),
  BY_INDEPENDENCE(
      "QIF has no solution in some stratum, as with an empty cell, so the strata were"
          + " fitted by GEE with independence, which is valid but may be less efficient."),
  SMALL_STRATA_UNREFINED(
      "Some strata have few events, and their summaries could not be taken again at the"
          + " shrunken estimates. The means over strata, their variation and any groups may"
          + " therefore be off; passes over the rows[, with {REFINE auto},] correct that."),
  VARIATION_NOT_CONVERGED(
      "The means over strata and their variation have not converged[; allow more passes"
          + " with {REFINE exact}]."),
  POOLED_DIFFERS(
      "Allowing for the strata changes these terms by more than chance, so the pooled fit"
          + " misleads about effects within strata: %s."),
  FUSION_NOT_CONVERGED(
      "The fused estimates have not converged, so the groups may be wrong;[ allow more"
          + " passes with {REFINE exact}, or] fuse fewer terms.");

  private final String template;

  StrataCondition(String template) {
    this.template = template;
  }

  @Override
  public String template() {
    return template;
  }
}
