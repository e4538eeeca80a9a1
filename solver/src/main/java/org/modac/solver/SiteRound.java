package org.modac.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.modac.solver.internal.analysis.Analysis;
import org.modac.solver.internal.analysis.Procedure;
import org.modac.solver.internal.rounds.Reply;
import org.modac.solver.internal.rounds.Round;
import org.modac.solver.internal.strata.PathTracer;

/**
 * One round between sites that do not share their rows. It is immutable.
 *
 * <p>The first round takes the sites' own fits. Until a round has {@linkplain #converged
 * converged}, each site answers its {@link #request}, and the answers make the next round.
 */
public final class SiteRound {
  private final Regression.Result fit;
  private final Optional<Fusion.Result> fused;
  private final Optional<Request> request;
  private final int number;
  private final boolean converged;

  private SiteRound(Map<String, Regression.Result> fits, Procedure procedure) {
    SortedMap<String, Regression.Result> sorted = new TreeMap<>(Map.copyOf(fits));
    Arguments.require(!sorted.containsKey(""), "A site's name is empty.");
    Regression.requireDistinct(sorted);
    List<Reply> replies = new ArrayList<>();
    sorted.forEach((name, own) -> replies.add(own.toReply(name)));
    Round round = Methods.call(() -> new Round(replies, procedure, PathTracer.IN_MEMORY));
    Regression regression = sorted.get(sorted.firstKey()).regression;
    Analysis analysis = round.analysis;
    List<String> first =
        round.shortfall().stream().map(Methods::sentence).collect(Collectors.toList());
    fit =
        new Regression.Result(
            regression,
            analysis.pooled,
            analysis.summary(),
            Stream.concat(
                round.shortfall().stream(),
                analysis.pooled.warnings().stream().map(round::restate).flatMap(Optional::stream)),
            null,
            List.of());
    fused = analysis.fused().map(any -> new Fusion.Result(analysis, first));
    request = round.next().map(next -> new Request(regression, next));
    number = round.number;
    converged = round.isConverged();
  }

  /**
   * Combines the sites' own fits, or their answers to one request.
   *
   * @param fits by the name of the site
   * @throws IllegalArgumentException if a name is empty, or {@link Regression#combine} refuses the
   *     fits
   * @throws ModacException if they are of different rounds or requests, a site is missing or given
   *     twice, or its rows have changed
   */
  public static SiteRound of(Map<String, Regression.Result> fits) {
    return new SiteRound(fits, Procedure.withDefaults());
  }

  /** Combines as {@link #of(Map)} does, and fuses the sites. Give every round the same fusion. */
  public static SiteRound of(Map<String, Regression.Result> fits, Fusion fusion) {
    return new SiteRound(fits, fusion.procedure());
  }

  /** Returns the round's number; that of the sites' own fits is 1. */
  public int number() {
    return number;
  }

  /** Tells whether every estimate is within 0.1 standard error of the fit of all rows. */
  public boolean converged() {
    return converged;
  }

  /** Returns the fit of all sites pooled. */
  public Regression.Result fit() {
    return fit;
  }

  /** Returns the fused sites, if a fusion was given. */
  public Optional<Fusion.Result> fused() {
    return fused;
  }

  /**
   * Returns the request for the next round.
   *
   * @throws ModacException if even all rows together have no estimates, as when there is no event
   */
  public Request request() {
    return request.orElseThrow(
        () ->
            new ModacException(
                "All sites together have no estimates, so there is no further round; check the response."));
  }

  /** The model, and the points at which the sites are to summarise their rows. It is immutable. */
  public static final class Request {
    private final Regression regression;
    private final org.modac.solver.internal.rounds.Request questions;

    private Request(Regression regression, org.modac.solver.internal.rounds.Request questions) {
      this.regression = regression;
      this.questions = questions;
    }

    /**
     * Returns a site's own fit, which carries its answer into {@link SiteRound#of}.
     *
     * @param rows those of the site's first fit
     */
    public Regression.Result answer(Dataset rows) {
      return regression.answer(questions, rows);
    }
  }
}
