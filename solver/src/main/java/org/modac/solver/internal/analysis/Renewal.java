package org.modac.solver.internal.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.modac.solver.internal.condition.Condition;
import org.modac.solver.internal.fit.FitOptions;
import org.modac.solver.internal.fit.Fitter;
import org.modac.solver.internal.fit.NullSummaries;
import org.modac.solver.internal.fit.PooledFit;
import org.modac.solver.internal.fit.Scheme;
import org.modac.solver.internal.glm.Family;
import org.modac.solver.internal.lasso.LassoOptions;
import org.modac.solver.internal.mixed.MixedCondition;
import org.modac.solver.internal.model.Difference;
import org.modac.solver.internal.model.Model;
import org.modac.solver.internal.renewal.NewRows;
import org.modac.solver.internal.renewal.PooledRenewal;
import org.modac.solver.internal.renewal.StrataRenewal;
import org.modac.solver.internal.strata.PathTracer;
import org.modac.solver.internal.strata.StrataCondition;
import org.modac.solver.internal.summary.BlockSummary;
import org.modac.solver.internal.summary.Summaries;
import org.modac.solver.internal.summary.Summary;
import org.modac.solver.internal.survival.Cox;

/**
 * The course by which rows are added to a total whose own rows are gone. They are added by
 * renewable estimation where the model allows it. Otherwise they are fitted on their own and added
 * as by a {@link Combiner}, which is exact for least squares.
 */
public final class Renewal {
  /** The total so far. */
  public static final class Earlier {
    private final String name;
    private final String label;
    private final FitSummary fit;

    /**
     * Takes a fit over.
     *
     * @param name what to call it in a message
     * @param label its label as a stratum, if it has no strata
     */
    public Earlier(String name, String label, FitSummary fit) {
      this.name = name;
      this.label = label;
      this.fit = fit;
    }

    private Optional<String> openLabel() {
      return ResponseCoding.openLabel(fit.model, fit.summaries.pooled());
    }

    /** Returns the model, with another's response coding if a lone label has left its own open. */
    private Model readAs(Model other) {
      return openLabel().isPresent()
          ? fit.model.toBuilder().responseLevels(other.responseLevels()).build()
          : fit.model;
    }

    /** Returns the fit with a lone label coded as it is in rows that have both. */
    private FitSummary codedAs(Model other) {
      Optional<String> lone = openLabel();
      if (lone.isEmpty()) {
        return fit;
      }
      Family family = other.family();
      int code = ResponseCoding.codeOf(family, lone.get(), other.responseLevels());
      if (code < 0) {
        throw RenewalCondition.THIRD_LABEL.refusal(name, lone.get());
      }
      if (code == 1 && fit.hasEstimates()) {
        return fit;
      }
      Summaries coded = new Summaries();
      fit.summaries
          .byKey()
          .forEach((key, summary) -> coded.add(key, ResponseCoding.read(family, summary, code)));
      return new FitSummary(
          other, coded, PooledFit.withoutEstimates(family, other.design(), coded.pooled()));
    }
  }

  private final Optional<Earlier> earlier;
  private final List<Condition> warnings = new ArrayList<>();
  private final FitSummary total;
  private Summary added;

  /**
   * Adds rows to a total.
   *
   * @param earlier the total so far; none to start one
   * @param label the rows' label as a stratum, if the model has no strata
   * @param procedure how the rows are fitted; the total is not fused here
   * @throws ConditionException if the rows are of another model, or its fits cannot be added
   */
  public Renewal(Optional<Earlier> earlier, RowSource rows, String label, Procedure procedure) {
    this.earlier = earlier;
    Model model = rows.model();
    requireSameModel(model);
    RenewalCondition.FIRTH.unless(!model.isFirth());
    RenewalCondition.MIXED.unless(model.group().isEmpty() || model.family().isQuadratic());
    RenewalCondition.COMMON_BASELINE.unless(!Scheme.of(model.family()).couplesStrata());
    procedure.check(model);
    boolean exact =
        model.family().isQuadratic() && model.covariance() == BlockSummary.Covariance.MODEL;
    Optional<Condition> obstacle = obstacle(model, procedure);
    if (exact || obstacle.isPresent()) {
      obstacle
          .filter(cause -> !exact && earlier.isPresent())
          .ifPresent(cause -> warnings.add(RenewalCondition.NOT_RENEWED.of(cause)));
      total = addOwnFit(rows, label, procedure);
    } else {
      total = renew(rows, label, procedure);
    }
  }

  private void requireSameModel(Model model) {
    Optional<Difference> difference =
        earlier.flatMap(old -> model.differenceFrom(old.readAs(model)));
    if (difference.isPresent()) {
      throw RenewalCondition.OTHER_MODEL.refusal(
          earlier.get().name,
          difference.get().field,
          difference.get().value,
          difference.get().otherValue);
    }
  }

  private static Optional<Condition> obstacle(Model model, Procedure procedure) {
    if (model.repeated().isPresent() && !(model.family() instanceof Cox)) {
      return Optional.of(RenewalCondition.OWN_CORRELATION.of());
    }
    if (model.familyName().equals("negbin") && model.theta().isEmpty()) {
      return Optional.of(RenewalCondition.OWN_THETA.of());
    }
    return procedure.isVoting() || procedure.refine().limit() == 0
        ? Optional.of(RenewalCondition.NO_PASSES.of())
        : Optional.empty();
  }

  private FitSummary addOwnFit(RowSource rows, String label, Procedure procedure) {
    FitSummary own = Analysis.ofRows(rows, procedure, PathTracer.IN_MEMORY).summary();
    added = own.summaries.pooled().copy();
    Combiner combiner = new Combiner();
    earlier.ifPresent(old -> combiner.add(old.name, old.label, old.fit));
    combiner.add(label, label, own);
    FitSummary sum = combiner.total(procedure.confidence());
    // Groups that come again on another day are the rule, and call for no warning.
    combiner.warnings().stream()
        .filter(warning -> warning.kind() != MixedCondition.SHARED_GROUPS)
        .forEach(warnings::add);
    return sum;
  }

  private FitSummary renew(RowSource source, String label, Procedure procedure) {
    // The first pass gives only the levels and a start, which must be finite.
    Procedure fitting = procedure.withLasso(LassoOptions.withDefaults());
    FitOptions options = fitting.fitOptions(source.model());
    Scheme scheme = Scheme.of(options.family);
    if (!scheme.sortsRows()) {
      source.expectMorePasses();
    }
    Map<String, Double> origins =
        earlier.map(old -> old.fit.summaries.pooled().origins()).orElse(Map.of());
    Summaries first = source.runFirst(Fitter.firstPass(options, origins));
    Model model =
        source.model().withDefaultCovariance(scheme.defaultCovariance(options, first.pooled()));
    requireSameModel(model);
    options = fitting.fitOptions(model);
    // Until there is an event, a sum at constant weights loses nothing and can wait for one.
    if (earlier.filter(old -> old.fit.hasEstimates()).isEmpty()
        && (model.responseLevels().size() == 1
            || new NullSummaries(options, model.design(), source, first).lacksVariation())) {
      return addOwnFit(source, label, procedure);
    }
    if (earlier.isEmpty()) {
      first = new Fitter(options, model.design(), source).condition(first);
    }
    NewRows rows = new NewRows(options, model.design(), source, first);
    Optional<FitSummary> before = earlier.map(old -> old.codedAs(model));
    PooledRenewal renewal = new PooledRenewal(before.map(FitSummary::pooledFit), rows);
    added = renewal.part;
    Summaries sum = new Summaries();
    before.ifPresent(
        fit -> {
          fit.summaries
              .strata()
              .forEach(
                  (own, stratum) -> sum.add(own, StrataRenewal.restated(stratum, renewal.fit)));
          if (sum.strata().isEmpty()) {
            sum.add(earlier.orElseThrow().label, renewal.stored.copy());
          }
        });
    if (model.hasStrata()) {
      StrataRenewal.byLabel(rows, renewal.fit, sum.strata(), fitting.strataOptions())
          .forEach(sum::add);
    } else {
      sum.add(unused(label, sum), StrataRenewal.asStratum(rows, renewal));
    }
    sum.add(Summaries.POOLED, renewal.fit.summary());
    return new FitSummary(model, sum, renewal.fit);
  }

  private static String unused(String name, Summaries strata) {
    String label = name;
    for (int n = 2; strata.byKey().containsKey(label); n++) {
      label = name + " (" + n + ")";
    }
    return label;
  }

  /**
   * Returns the warnings on strata as they apply to a running total. It has no rows for further
   * passes, and its small days were not summarised at their own estimates.
   */
  static List<Condition> reword(List<Condition> warnings, Model model) {
    List<Condition> kept = new ArrayList<>(warnings);
    if (kept.removeIf(warning -> warning.kind() == StrataCondition.SMALL_STRATA_UNREFINED)
        && model.hasStrata()) {
      kept.add(RenewalCondition.SMALL_STRATA.of());
    }
    return kept;
  }

  public FitSummary total() {
    return total;
  }

  /** Returns the summary of the new rows alone. */
  public Summary added() {
    return added;
  }

  public List<Condition> warnings() {
    return List.copyOf(warnings);
  }
}
