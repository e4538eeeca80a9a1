package org.modac.solver.internal.fusion;

/** What chooses λ: the misfit, −2 log L, plus a charge for the distinct non-zero coefficients. */
public enum Criterion {
  /**
   * Groups are chosen by marginal likelihood. The path only proposes them, and is scored by EBIC.
   */
  MARGINAL,
  /**
   * BIC + 2γ·log of the number of models of this size (Chen and Chen 2008); see {@link ModelSpace}.
   */
  EBIC,
  /** Charges df·log N. */
  BIC,
  /** Charges 2·df. */
  AIC,
  /**
   * Charges 2ν·df·log(Nφ/λ), with ν = 0.4 (Hui, Warton and Foster 2015; Tang 2018, section 4.4).
   */
  ERIC
}
