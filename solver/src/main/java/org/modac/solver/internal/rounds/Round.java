package org.modac.solver.internal.rounds;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.modac.solver.internal.analysis.Analysis;
import org.modac.solver.internal.analysis.Combiner;
import org.modac.solver.internal.analysis.FitSummary;
import org.modac.solver.internal.analysis.Procedure;
import org.modac.solver.internal.condition.Condition;
import org.modac.solver.internal.fit.FitCondition;
import org.modac.solver.internal.fit.PooledFit;
import org.modac.solver.internal.fit.Refine;
import org.modac.solver.internal.mixed.Mixed;
import org.modac.solver.internal.model.Model;
import org.modac.solver.internal.pass.Likelihood;
import org.modac.solver.internal.pass.Question;
import org.modac.solver.internal.repeated.Marginal;
import org.modac.solver.internal.repeated.Structure;
import org.modac.solver.internal.strata.PathTracer;
import org.modac.solver.internal.strata.StrataCondition;
import org.modac.solver.internal.summary.Summaries;
import org.modac.solver.internal.summary.Summary;

/** One round at the centre: the fit that the replies give, and the request that follows. */
public final class Round {
  /** Counted from 1, the round of the sites' own fits. */
  public final int number;

  public final Analysis analysis;

  private final Combiner combiner = new Combiner();
  private final List<Site> sites = new ArrayList<>();
  private final List<Question> questions = new ArrayList<>();
  private final Answers answers;
  private final Model model;
  private SortedSet<String> moving = new TreeSet<>();

  /**
   * Takes the sites' replies.
   *
   * @param procedure says what is to be fused
   * @throws ConditionException if they are of different models or requests, or not one for each
   *     site
   */
  public Round(List<Reply> replies, Procedure procedure, PathTracer tracer) {
    Optional<Request> request = RollCall.requestOf(replies);
    number = request.map(answered -> answered.round).orElse(1);
    Map<String, Reply> bySite =
        request.map(answered -> RollCall.bySite(answered, replies)).orElse(Map.of());
    boolean fuses = procedure.fusion().isPresent();
    if (request.isPresent()) {
      bySite.forEach((name, reply) -> add(name, reply, fuses));
      sites.addAll(request.get().sites);
    } else {
      replies.forEach(reply -> add(reply.label, reply, fuses));
    }
    model = combiner.model();
    answers =
        new Answers(
            model.family(), request.map(answered -> answered.questions).orElse(List.of()), bySite);
    FitSummary total = model.family() instanceof Mixed ? mixedTotal(procedure) : combiner.total();
    if (request.isEmpty()) {
      listSites(replies, total);
    }
    boolean isExact = model.family().isQuadratic() && total.pooledFit().convergence().converged;
    if (isExact || !total.hasEstimates() || model.family() instanceof Mixed || !hasRounds()) {
      analysis = Analysis.ofSummaries(total, Optional.empty(), procedure, tracer);
      return;
    }
    boolean byStratum = fuses || model.hasStrata();
    PooledRounds pooled = new PooledRounds(total, answers);
    if (answers.questions(question -> !question.isByStratum()).isEmpty()) {
      questions.addAll(
          pooled.firstQuestions(
              replies.stream()
                  .map(reply -> reply.own.pooledFit().convergence())
                  .anyMatch(own -> own.hasSeparation() || !own.converged)));
      analysis = Analysis.ofSummaries(total, Optional.empty(), procedure, tracer);
    } else {
      analysis = analyse(total, pooled, byStratum, procedure.withRefine(Refine.AUTO), tracer);
    }
    if (byStratum) {
      StrataRounds strata = new StrataRounds(analysis, answers);
      questions.addAll(strata.next);
      moving = strata.moving;
    }
  }

  private void add(String name, Reply reply, boolean fuses) {
    if (fuses && reply.own.summaries.strata().isEmpty()) {
      StrataRounds.markSeparation(reply.own);
    }
    combiner.add(reply.place, name, reply.own);
  }

  /**
   * Without strata of the model, the sum has one for each site, even for those of an earlier sum.
   */
  private void listSites(List<Reply> replies, FitSummary total) {
    if (model.hasStrata() || model.group().isPresent()) {
      replies.forEach(reply -> sites.add(new Site(reply.label, reply.fingerprint)));
    } else {
      total
          .summaries
          .strata()
          .forEach(
              (name, summary) ->
                  sites.add(new Site(name, Site.fingerprint(model.family(), summary))));
    }
  }

  private FitSummary mixedTotal(Procedure procedure) {
    FitSummary total =
        answers.follow(refine -> combiner.mixedTotal(refine, answers, procedure.confidence()));
    askFollowed();
    return total;
  }

  private void askFollowed() {
    questions.addAll(answers.followed);
    answers.open.ifPresent(questions::add);
  }

  private Analysis analyse(
      FitSummary total,
      PooledRounds rounds,
      boolean byStratum,
      Procedure procedure,
      PathTracer tracer) {
    PooledFit fit = rounds.fit(number == 2);
    askFollowed();
    answers.open.flatMap(next -> Probes.around(next, fit)).ifPresent(questions::add);
    boolean isAnswered = byStratum && !answers.questions(Question::isByStratum).isEmpty();
    Summaries summaries = new Summaries();
    summaries.add(Summaries.POOLED, fit.summary());
    Map<String, Summary> own = total.summaries.strata();
    (isAnswered ? StrataRounds.start(answers, own) : own).forEach(summaries::add);
    Likelihood likelihood =
        isAnswered
            ? rounds.likelihood(
                Request.optionsOf(model, model.family(), Refine.AUTO), fit.summary())
            : null;
    return Analysis.ofSummaries(
        new FitSummary(model, summaries, fit), likelihood, procedure, tracer);
  }

  /** Tells whether the estimating equations are a sum over sites, given the coefficients alone. */
  private boolean hasRounds() {
    return model
        .repeated()
        .map(
            repeated ->
                repeated.equations == Marginal.Equations.GEE
                    && repeated.correlation == Structure.INDEPENDENCE)
        .orElse(true);
  }

  /**
   * Returns the request for a further round, whether or not one is needed; none if there can be
   * none.
   */
  public Optional<Request> next() {
    return hasRounds() && analysis.pooled.hasEstimates()
        ? Optional.of(new Request(number + 1, sites, questions))
        : Optional.empty();
  }

  /**
   * Tells whether the summaries show every estimate to be within 0.1 standard error of the fit of
   * all rows.
   */
  public boolean isConverged() {
    return analysis.pooled.convergence().converged && moving.isEmpty();
  }

  /** Tells whether the fit has not converged and a further round would bring it nearer. */
  public boolean needsAnother() {
    return !isConverged()
        && analysis.pooled.hasEstimates()
        && hasRounds()
        && (number == 1 || answers.open.isPresent() || !moving.isEmpty());
  }

  /** Returns what a reader must be told before any estimate, if the fit has not converged. */
  public Optional<Condition> shortfall() {
    if (!hasRounds()) {
      return Optional.of(RoundCondition.NO_ROUNDS.of());
    }
    if (!needsAnother()) {
      return Optional.empty();
    }
    PooledFit.Convergence pooled = analysis.pooled.convergence();
    if (pooled.converged) {
      return Optional.of(RoundCondition.STRATA_MOVING.of(number, List.copyOf(moving)));
    }
    if (pooled.steps.isEmpty()) {
      return Optional.of(RoundCondition.ONE_ROUND.of());
    }
    double last = pooled.steps.get(pooled.steps.size() - 1);
    return Optional.of(
        Double.isNaN(last)
            ? RoundCondition.HALVED.of(number)
            : RoundCondition.STILL_MOVING.of(number, last));
  }

  /** Returns what is doubtful about the sum. Later rounds cure what a site's own fit lost. */
  public List<Condition> warnings() {
    return number == 1 || model.group().isPresent() ? combiner.warnings() : List.of();
  }

  /**
   * Returns a warning of the analysis as it applies to rounds; nothing if the {@link #shortfall}
   * stands for it.
   */
  public Optional<Condition> restate(Condition warning) {
    if (warning.kind() == StrataCondition.SMALL_STRATA_UNREFINED && hasRounds()) {
      return moving.isEmpty()
          ? Optional.of(RoundCondition.MEANS_OF_OWN_FITS.of())
          : Optional.empty();
    }
    boolean ofPasses =
        Set.of(
                FitCondition.NOT_CONVERGED,
                StrataCondition.NOT_CONVERGED,
                StrataCondition.VARIATION_NOT_CONVERGED)
            .contains(warning.kind());
    return ofPasses && needsAnother() ? Optional.empty() : Optional.of(warning);
  }
}
