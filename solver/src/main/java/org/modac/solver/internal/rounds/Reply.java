package org.modac.solver.internal.rounds;

import java.util.List;
import java.util.Optional;
import org.modac.solver.internal.analysis.FitSummary;
import org.modac.solver.internal.summary.Summaries;

/** What a site sends: its own fit and, after the first round, the answers to a request. */
public final class Reply {
  /** What to call it in a message. */
  final String place;

  /** The name that it would give to a site. */
  final String label;

  final FitSummary own;
  final Optional<Request> request;

  /** By question of the request, the summaries of this site's rows. */
  final List<Summaries> answers;

  final String fingerprint;

  /** Creates a reply, whose summaries a {@link Round} takes over. */
  public Reply(
      String place,
      String label,
      FitSummary own,
      Optional<Request> request,
      List<Summaries> answers) {
    this.place = place;
    this.label = label;
    this.own = own;
    this.request = request;
    this.answers = List.copyOf(answers);
    fingerprint = Site.fingerprint(own.model.family(), own.summaries.pooled());
  }

  int round() {
    return request.map(answered -> answered.round).orElse(1);
  }
}
