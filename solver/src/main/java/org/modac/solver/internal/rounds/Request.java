package org.modac.solver.internal.rounds;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.modac.solver.internal.analysis.Analysis;
import org.modac.solver.internal.fit.FitOptions;
import org.modac.solver.internal.fit.Refine;
import org.modac.solver.internal.fit.Scheme;
import org.modac.solver.internal.glm.Family;
import org.modac.solver.internal.glm.Shaped;
import org.modac.solver.internal.lasso.LassoOptions;
import org.modac.solver.internal.mixed.Mixed;
import org.modac.solver.internal.model.Model;
import org.modac.solver.internal.pass.Likelihood;
import org.modac.solver.internal.pass.Passes;
import org.modac.solver.internal.pass.Question;
import org.modac.solver.internal.summary.Point;
import org.modac.solver.internal.summary.Summaries;
import org.modac.solver.internal.summary.Summary;

/** What the centre asks of the sites in one round. It goes to them together with the model. */
public final class Request {
  /** The round that the replies will be of; the sites' own fits are the first. */
  public final int round;

  public final List<Site> sites;
  public final List<Question> questions;

  public Request(int round, List<Site> sites, List<Question> questions) {
    this.round = round;
    this.sites = List.copyOf(sites);
    this.questions = List.copyOf(questions);
  }

  boolean isSameAs(Request other) {
    return round == other.round
        && sites.equals(other.sites)
        && questions.size() == other.questions.size()
        && IntStream.range(0, questions.size())
            .allMatch(q -> questions.get(q).isSameAs(other.questions.get(q)));
  }

  /** Returns the site that has the rows of a fit. */
  public Optional<Site> siteOf(Analysis own) {
    String fingerprint = Site.fingerprint(own.model.family(), own.pooled.summary());
    return sites.stream().filter(site -> site.fingerprint.equals(fingerprint)).findFirst();
  }

  /**
   * Answers the questions at a site, with a pass for each.
   *
   * @param own the site's own fit of these rows
   */
  public List<Summaries> answer(Analysis own, Passes rows) {
    Family family = own.model.family();
    Summary pooled = own.pooled.summary();
    Likelihood likelihood =
        Scheme.of(family)
            .likelihood(
                optionsOf(own.model, family, Refine.AUTO), own.model.design(), pooled.copy(), rows);
    List<Summaries> answers = new ArrayList<>();
    for (Question question : questions) {
      if (question.scope == Question.Scope.GROUPS) {
        answers.add(rows.run(((Mixed) family).planOf(question)));
      } else if (family instanceof Shaped) {
        Family shaped = ((Shaped) family).withShape(question.shape).scaledTo(pooled.responseSums());
        answers.add(answer(question, Likelihood.ofRows(shaped, own.model.covariance(), rows), own));
      } else {
        answers.add(answer(question, likelihood, own));
      }
    }
    return answers;
  }

  private Summaries answer(Question question, Likelihood likelihood, Analysis own) {
    Summaries answer = new Summaries();
    if (question.scope == Question.Scope.STRATA) {
      likelihood.strata(question.points).forEach(answer::add);
      return answer;
    }
    if (question.scope == Question.Scope.NEARBY_POINTS) {
      question.points.forEach((label, point) -> answer.add(label, summaryAt(point, likelihood)));
      return answer;
    }
    Point point =
        siteOf(own)
            .filter(site -> question.scope == Question.Scope.SITES)
            .map(site -> question.points.get(site.name))
            .orElse(question.point());
    answer.add(Summaries.POOLED, summaryAt(point, likelihood));
    return answer;
  }

  private static Summary summaryAt(Point point, Likelihood likelihood) {
    Summary summary = likelihood.pooled(point);
    likelihood.addMeat(summary, point);
    return summary;
  }

  static FitOptions optionsOf(Model model, Family family, Refine refine) {
    return new FitOptions(family, LassoOptions.withDefaults(), model.covariance(), refine);
  }
}
