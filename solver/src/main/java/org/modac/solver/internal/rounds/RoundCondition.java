package org.modac.solver.internal.rounds;

import org.modac.solver.internal.condition.Condition;

/** What can be wrong with the replies of a round, and what a round leaves to be done. */
public enum RoundCondition implements Condition.Kind {
  OTHER_ROUND(
      "These summaries are not of round %d, as the others are: %s. Have those sites"
          + " answer the request of that round."),
  OTHER_REQUEST(
      "%s and %s answer different requests of round %d; have all sites answer the same" + " one."),
  CHANGED_ROWS(
      "The rows of these sites have changed since the first round: %s. Have them answer"
          + " from the rows that they had then, or begin again with a first round."),
  UNKNOWN_ROWS(
      "The rows of %s are not those of any site in the first round: they have changed,"
          + " or the site is new.%s Have each site answer from the rows that it had then, or"
          + " begin again with a first round."),
  NO_REPLY_FROM(" No summary has the rows of %s."),
  GIVEN_TWICE("The site %s is given twice, in %s and in %s; give it once."),
  MISSING_SITES(
      "These sites are missing from round %d: %s. Add their summaries, or begin again"
          + " with a first round without them."),
  WRONG_ANSWERS(
      "%s does not hold the answers that its request asks for; have the site answer" + " again."),
  NOT_A_SITE(
      "These are not the rows of any site in the first round, so the centre will refuse"
          + " this summary. Use the rows and the {SUBSET} of that round, or ask the centre to"
          + " begin again."),
  ONE_ROUND(
      "Not converged: these estimates come from one round of summaries, and can be"
          + " several standard errors from the fit of all rows."),
  STILL_MOVING(
      "Not converged: round %d moved the estimates by %.2g standard errors, so they may"
          + " still be more than 0.1 standard error from the fit of all rows."),
  HALVED(
      "Not converged: round %d made the fit worse, so the next asks for a shorter step."
          + " These estimates can be far from the fit of all rows."),
  STRATA_MOVING(
      "Not converged: after round %d the pooled fit is that of all rows, but the"
          + " estimates of these strata are still moving: %s."),
  MEANS_OF_OWN_FITS(
      "The means over the sites rest on the sites' own fits, and some of those have few"
          + " events, so the means may be off. With {FUSE all} the rounds correct them too."),
  NO_ROUNDS(
      "Not converged: these estimates come from one round of summaries, and can be"
          + " several standard errors from the fit of all rows. Further rounds need"
          + " {EQUATIONS gee} with {CORRELATION independence}, since each site has estimated"
          + " its own correlation.");

  private final String template;

  RoundCondition(String template) {
    this.template = template;
  }

  @Override
  public String template() {
    return template;
  }
}
