package org.modac.solver.internal.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import org.modac.solver.internal.basis.Bases;
import org.modac.solver.internal.condition.Condition;
import org.modac.solver.internal.design.ModelColumns;
import org.modac.solver.internal.estimate.Solution;
import org.modac.solver.internal.fit.Combination;
import org.modac.solver.internal.fit.PooledFit;
import org.modac.solver.internal.fit.Refine;
import org.modac.solver.internal.fit.Scheme;
import org.modac.solver.internal.mixed.Mixed;
import org.modac.solver.internal.mixed.MixedCondition;
import org.modac.solver.internal.model.Difference;
import org.modac.solver.internal.model.Model;
import org.modac.solver.internal.pass.Passes;
import org.modac.solver.internal.summary.Summaries;
import org.modac.solver.internal.summary.Summary;

/** Adds up fits of one model, one at a time. A fit without strata becomes a stratum of its own. */
public final class Combiner {
  private final Summaries sum = new Summaries();
  private final List<String> separated = new ArrayList<>();
  private final SortedSet<String> sharedGroups = new TreeSet<>();
  private Model model;
  private String firstName;
  private Object visits;

  /**
   * Adds a fit, and takes its summaries over.
   *
   * @param name what to call the fit in a message
   * @param label its label as a stratum
   * @throws ConditionException if it is of another model than the first
   */
  public void add(String name, String label, FitSummary fit) {
    check(name, fit);
    if (model.group().isPresent()) {
      fit.summaries
          .strata()
          .forEach(
              (group, summary) -> {
                if (sum.byKey().containsKey(group)) {
                  sharedGroups.add(group);
                }
                sum.add(group, summary);
              });
      return;
    }
    PooledFit pooled = fit.pooledFit();
    if (fit.convergence.hasSeparation()) {
      separated.add(name);
    }
    Summary summary =
        fit.source == FitSummary.Source.FITS ? pooled.summary() : Combination.asBlock(pooled);
    if (fit.summaries.strata().isEmpty()) {
      sum.add(unused(label), summary.copy());
    }
    // Strata of the model are the same at every site; those of an earlier sum are other sites.
    fit.summaries
        .strata()
        .forEach((own, stratum) -> sum.add(model.hasStrata() ? own : unused(own), stratum));
    sum.add(Summaries.POOLED, summary);
  }

  private void check(String name, FitSummary fit) {
    if (fit.model.group().isEmpty()) {
      Scheme.of(fit.model.family()).checkSum();
    }
    // A pattern's label has one digit for each visit, so it means the same only for the same
    // visits.
    Object ownVisits =
        fit.model.hasPatternStrata()
            ? Scheme.of(fit.model.family()).facts(fit.summaries.pooled()).get("visits")
            : null;
    if (model == null) {
      model = fit.model;
      firstName = name;
      visits = ownVisits;
    }
    if (fit.model.formula().equals(model.formula())) {
      Bases.requireSame(
          model.formula(), name, fit.model.design().bases(), firstName, model.design().bases());
    }
    Optional<Difference> difference = fit.model.differenceFrom(model);
    if (difference.isPresent()) {
      throw AnalysisCondition.DIFFERENT_MODELS.refusal(
          name,
          firstName,
          difference.get().field,
          difference.get().value,
          difference.get().otherValue);
    }
    if (!Objects.equals(visits, ownVisits)) {
      throw AnalysisCondition.DIFFERENT_MODELS.refusal(
          name, firstName, "list of visits", String.valueOf(ownVisits), String.valueOf(visits));
    }
  }

  private String unused(String name) {
    String label = name;
    for (int n = 2; sum.byKey().containsKey(label); n++) {
      label = name + " (" + n + ")";
    }
    return label;
  }

  public FitSummary total() {
    return total(Mixed.DEFAULT_CONFIDENCE);
  }

  /**
   * Returns the sum, solved as (ΣJ)⁻¹ΣJβ; for a mixed model, by REML on the groups, with intervals
   * of this coverage.
   */
  public FitSummary total(double confidence) {
    if (model.family() instanceof Mixed) {
      Scheme.of(model.family()).checkSum();
      return mixedTotal(Refine.AUTO, null, confidence);
    }
    return new FitSummary(
        model,
        sum,
        Combination.solve(model.family(), model.design(), sum.pooled(), separated.size()));
  }

  /**
   * Fits a mixed model, starting from the groups' summaries, which it leaves as they are.
   *
   * @param passes the rows, which a Gaussian model does not read
   */
  public FitSummary mixedTotal(Refine refine, Passes passes) {
    return mixedTotal(refine, passes, Mixed.DEFAULT_CONFIDENCE);
  }

  private FitSummary mixedTotal(Refine refine, Passes passes, double confidence) {
    Summaries all = sum.copy();
    Summary pooled = sum.total();
    Solution start =
        Solution.of(ModelColumns.of(model.design(), pooled.columns()), pooled, j -> false);
    PooledFit fit =
        ((Mixed) model.family())
            .withConfidence(confidence)
            .fit(model.design(), start, all.strata(), refine, passes);
    all.add(Summaries.POOLED, fit.summary());
    return new FitSummary(model, all, fit);
  }

  public Model model() {
    return model;
  }

  public List<Condition> warnings() {
    if (!sharedGroups.isEmpty()) {
      return List.of(MixedCondition.SHARED_GROUPS.of(sharedGroups.size(), sharedGroups.first()));
    }
    return separated.isEmpty()
        ? List.of()
        : List.of(AnalysisCondition.SEPARATED_PARTS.of(List.copyOf(separated)));
  }
}
