package org.modac.solver.internal.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.modac.solver.internal.basis.Bases;
import org.modac.solver.internal.condition.Condition;
import org.modac.solver.internal.design.Column;
import org.modac.solver.internal.design.ModelColumns;
import org.modac.solver.internal.design.ResponseRule;
import org.modac.solver.internal.estimate.Solution;
import org.modac.solver.internal.fit.Combination;
import org.modac.solver.internal.fit.ConstantWeights;
import org.modac.solver.internal.fit.PooledFit;
import org.modac.solver.internal.fit.Refine;
import org.modac.solver.internal.fit.Scheme;
import org.modac.solver.internal.fit.Shortfall;
import org.modac.solver.internal.linalg.Vectors;
import org.modac.solver.internal.mixed.Mixed;
import org.modac.solver.internal.mixed.MixedCondition;
import org.modac.solver.internal.model.Difference;
import org.modac.solver.internal.model.Model;
import org.modac.solver.internal.ordinal.Cumulative;
import org.modac.solver.internal.pass.Passes;
import org.modac.solver.internal.summary.Summaries;
import org.modac.solver.internal.summary.Summary;
import org.modac.solver.internal.summary.Total;
import org.modac.solver.internal.survival.Cox;

/** Adds up fits of one model, one at a time. A fit without strata becomes a stratum of its own. */
public final class Combiner {
  private final Summaries sum = new Summaries();

  /** By key, the summaries at constant weights. They wait for the estimate at which to count. */
  private final Map<String, List<Summary>> constant = new TreeMap<>();

  /** By key, the summaries that lack a level of an ordered response, which others may have. */
  private final Map<String, List<Summary>> gapped = new TreeMap<>();

  /** The fits with a single label, which wait until the coding of the response is known. */
  private final List<Part> open = new ArrayList<>();

  private final List<String> separated = new ArrayList<>();
  private final List<String> withoutEstimates = new ArrayList<>();
  private final List<String> uninformative = new ArrayList<>();
  private final List<Condition> findings = new ArrayList<>();
  private final SortedSet<String> sharedGroups = new TreeSet<>();
  private boolean hasEstimates;
  private Model model;
  private String firstName;
  private Object visits;

  private static final class Part {
    final String name;
    final String label;
    final FitSummary fit;

    /** The only label of the response; null if its coding is settled. */
    final String response;

    Part(String name, String label, FitSummary fit) {
      this.name = name;
      this.label = label;
      this.fit = fit;
      response = ResponseCoding.openLabel(fit.model, fit.summaries.pooled()).orElse(null);
    }
  }

  /**
   * Adds a fit, and takes its summaries over.
   *
   * @param name what to call the fit in a message
   * @param label its label as a stratum
   * @throws ConditionException if it is of another model than the first
   */
  public void add(String name, String label, FitSummary fit) {
    Part part = new Part(name, label, fit);
    if (part.response == null) {
      check(name, fit.model, fit.summaries.pooled());
      add(part, UnaryOperator.identity());
    } else {
      open.add(part);
    }
  }

  private void add(Part part, UnaryOperator<Summary> reading) {
    FitSummary fit = part.fit;
    hasEstimates |= fit.hasEstimates();

    if (model.group().isPresent()) {
      if (!fit.hasEstimates()) {
        withoutEstimates.add(part.name);
      }
      fit.summaries
          .strata()
          .forEach(
              (group, summary) -> {
                if (sum.byKey().containsKey(group)) {
                  sharedGroups.add(group);
                }
                sum.add(group, ConstantWeights.unmarked(reading.apply(summary)));
              });
      return;
    }
    PooledFit pooled = fit.pooledFit();
    if (fit.convergence.hasSeparation()) {
      separated.add(part.name);
    }
    Summary summary =
        reading.apply(
            fit.source == FitSummary.Source.FITS ? pooled.summary() : Combination.asBlock(pooled));
    if (model.family() instanceof Cox && !Cox.isInformative(summary)) {
      uninformative.add(part.name);
    } else if (!fit.hasEstimates()) {
      withoutEstimates.add(part.name);
    }
    if (fit.summaries.strata().isEmpty()) {
      put(unused(part.label), summary.copy());
    }
    // Strata of the model are the same at every site; those of an earlier sum are other sites.
    fit.summaries
        .strata()
        .forEach(
            (own, stratum) -> put(model.hasStrata() ? own : unused(own), reading.apply(stratum)));
    put(Summaries.POOLED, summary);
  }

  private void put(String key, Summary summary) {
    if (ConstantWeights.holds(summary)) {
      constant.computeIfAbsent(key, unseen -> new ArrayList<>()).add(summary);
    } else if (model.family() instanceof Cumulative
        && ((Cumulative) model.family()).lacksLevels(summary)) {
      gapped.computeIfAbsent(key, unseen -> new ArrayList<>()).add(summary);
    } else {
      sum.add(key, summary);
    }
  }

  private void addGapped(String key, List<Summary> parts) {
    double[] sums =
        Stream.concat(parts.stream(), Stream.ofNullable(sum.byKey().get(key)))
            .map(Summary::responseSums)
            .reduce((a, b) -> Vectors.plus(a, 1, b))
            .orElseThrow();
    for (Summary part : parts) {
      ((Cumulative) model.family()).release(part, sums);
      sum.add(key, part);
    }
  }

  /** Adds the fits with a single label, coded as the others are or else as all rows would be. */
  private void settleLabels() {
    List<String> levels =
        model != null
            ? model.responseLevels()
            : ResponseCoding.of(
                open.stream().map(part -> part.response).collect(Collectors.toList()));
    for (Part part : open) {
      Model own = part.fit.model;
      int code = ResponseCoding.codeOf(own.family(), part.response, levels);
      check(
          part.name,
          code < 0 ? own : own.toBuilder().responseLevels(levels).build(),
          part.fit.summaries.pooled());
      add(part, summary -> ResponseCoding.read(own.family(), summary, code));
    }
    for (int code = 0; code < levels.size() && levels.size() == 2; code++) {
      String label = levels.get(code);
      List<String> names =
          open.stream()
              .filter(part -> part.response.equals(label))
              .map(part -> part.name)
              .collect(Collectors.toList());
      if (!names.isEmpty()) {
        findings.add(
            AnalysisCondition.LABEL_SETTLED.of(
                label, code == 1 ? "the event" : "not the event", names));
      }
    }
    open.clear();
  }

  private void check(String name, Model own, Summary pooled) {
    if (own.group().isEmpty()) {
      Scheme.of(own.family()).checkSum();
    }
    // A pattern's label has one digit for each visit, so it means the same only for the same
    // visits.
    Object ownVisits =
        own.hasPatternStrata() ? Scheme.of(own.family()).facts(pooled).get("visits") : null;
    if (model == null) {
      model = own;
      firstName = name;
      visits = ownVisits;
    }
    if (own.formula().equals(model.formula())) {
      Bases.requireSame(
          model.formula(), name, own.design().bases(), firstName, model.design().bases());
    }
    Optional<Difference> difference = own.differenceFrom(model);
    if (difference.isPresent()) {
      if (difference.get().field.equals("response coding")
          && own.family().form() == ResponseRule.Form.ORDERED) {
        throw AnalysisCondition.OTHER_LEVELS.refusal(
            name, firstName, difference.get().value, difference.get().otherValue);
      }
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
    for (int n = 2;
        sum.byKey().containsKey(label) || constant.containsKey(label) || gapped.containsKey(label);
        n++) {
      label = name + " (" + n + ")";
    }
    return label;
  }

  public FitSummary total() {
    return total(Mixed.DEFAULT_CONFIDENCE);
  }

  /**
   * Returns the sum, solved as (ΣJ)⁻¹ΣJβ; for a mixed model, by REML on the groups, with intervals
   * of this coverage. Nothing may be added afterwards.
   *
   * @throws ConditionException if a fit with a single label is of another model than the rest
   */
  public FitSummary total(double confidence) {
    settleLabels();
    gapped.forEach(this::addGapped);
    if (model.family() instanceof Mixed) {
      Scheme.of(model.family()).checkSum();
      return mixedTotal(Refine.AUTO, null, confidence);
    }
    Summaries all = new Summaries();
    sum.strata()
        .forEach(
            (label, summary) -> {
              if (!constant.containsKey(label)) {
                all.add(label, summary);
              }
            });
    constant.keySet().stream()
        .filter(key -> !key.equals(Summaries.POOLED))
        .forEach(label -> all.add(label, restated(label).asStratum()));
    RestatedSum restated = restated(Summaries.POOLED);
    Summary pooled = restated.total();
    all.add(Summaries.POOLED, pooled);
    if (stillLacksEstimates(pooled)) {
      withoutEstimates.clear();
      uninformative.clear();
      return new FitSummary(
          model, all, PooledFit.withoutEstimates(model.family(), model.design(), pooled));
    }
    List<Column> infinite = restated.separatedLevels(pooled);
    if (!infinite.isEmpty()) {
      findings.add(
          AnalysisCondition.LEVELS_WITHOUT_EVENTS.of(
              infinite.stream().map(Column::cell).collect(Collectors.toList())));
    }
    return new FitSummary(
        model,
        all,
        Combination.solve(model.family(), model.design(), pooled, separated.size(), infinite));
  }

  /**
   * Fits a mixed model, starting from the groups' summaries, which it leaves as they are.
   *
   * @param passes the rows, which a Gaussian model does not read
   */
  public FitSummary mixedTotal(Refine refine, Passes passes, double confidence) {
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

  /** Returns the model of the sum. Nothing may be added afterwards. */
  public Model model() {
    settleLabels();
    return model;
  }

  private RestatedSum restated(String key) {
    return new RestatedSum(model, sum.byKey().get(key), constant.getOrDefault(key, List.of()));
  }

  private boolean stillLacksEstimates(Summary pooled) {
    int columns = ModelColumns.of(model.design(), pooled.columns()).columns().size();
    return Shortfall.isAllCensored(model.family(), pooled)
        || Shortfall.constantResponse(model.family(), pooled).isPresent()
        || (!hasEstimates && pooled.get(Total.ROWS) < columns);
  }

  /** Returns what a reader of the {@link #total} must know about its parts. */
  public List<Condition> warnings() {
    List<Condition> warnings = new ArrayList<>();
    if (!sharedGroups.isEmpty()) {
      warnings.add(MixedCondition.SHARED_GROUPS.of(sharedGroups.size(), sharedGroups.first()));
    }
    if (!separated.isEmpty()) {
      warnings.add(AnalysisCondition.SEPARATED_PARTS.of(List.copyOf(separated)));
    }
    if (!withoutEstimates.isEmpty()) {
      warnings.add(AnalysisCondition.PARTS_WITHOUT_ESTIMATES.of(List.copyOf(withoutEstimates)));
    }
    if (!uninformative.isEmpty()) {
      warnings.add(AnalysisCondition.UNINFORMATIVE_PARTS.of(List.copyOf(uninformative)));
    }
    warnings.addAll(findings);
    return warnings;
  }
}
