package org.modac.solver.internal.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.modac.solver.internal.condition.Condition;
import org.modac.solver.internal.fit.FitOptions;
import org.modac.solver.internal.fit.Fitter;
import org.modac.solver.internal.fit.PooledFit;
import org.modac.solver.internal.fit.Scheme;
import org.modac.solver.internal.lasso.LassoOptions;
import org.modac.solver.internal.model.Difference;
import org.modac.solver.internal.model.Model;
import org.modac.solver.internal.renewal.NewRows;
import org.modac.solver.internal.renewal.PooledRenewal;
import org.modac.solver.internal.renewal.StrataRenewal;
import org.modac.solver.internal.strata.PathTracer;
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
    Optional<Difference> difference = earlier.flatMap(old -> model.differenceFrom(old.fit.model));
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
    requireSameModel(own.model);
    added = own.summaries.pooled().copy();
    Combiner combiner = new Combiner();
    earlier.ifPresent(old -> combiner.add(old.name, old.label, old.fit));
    combiner.add(label, label, own);
    // Groups that come again on another day are the rule, and call for no warning.
    if (own.model.group().isEmpty()) {
      warnings.addAll(combiner.warnings());
    }
    return combiner.total();
  }

  private FitSummary renew(RowSource source, String label, Procedure procedure) {
    // The first pass gives only the levels and a start, which must be finite.
    Procedure fitting = procedure.withLasso(LassoOptions.withDefaults());
    FitOptions options = fitting.fitOptions(source.model());
    Scheme scheme = Scheme.of(options.family);
    if (!scheme.sortsRows()) {
      source.expectMorePasses();
    }
    Optional<PooledFit> before = earlier.map(old -> old.fit.pooledFit());
    Map<String, Double> origins = before.map(fit -> fit.summary().origins()).orElse(Map.of());
    Summaries first = source.runFirst(Fitter.firstPass(options, origins));
    Model model =
        source.model().withDefaultCovariance(scheme.defaultCovariance(options, first.pooled()));
    requireSameModel(model);
    options = fitting.fitOptions(model);
    if (before.isEmpty()) {
      first = new Fitter(options, model.design(), source).condition(first);
    }
    NewRows rows = new NewRows(options, model.design(), source, first);
    Summaries sum = earlierStrata();
    PooledRenewal renewal = new PooledRenewal(before, rows);
    added = renewal.part;
    if (model.hasStrata()) {
      StrataRenewal.byLabel(rows, renewal.fit, sum.strata(), fitting.strataOptions())
          .forEach(sum::add);
    } else {
      sum.add(unused(label, sum), StrataRenewal.asStratum(rows, renewal));
    }
    sum.add(Summaries.POOLED, renewal.fit.summary());
    return new FitSummary(model, sum, renewal.fit);
  }

  /** Returns the strata so far. A fit that has none becomes one. */
  private Summaries earlierStrata() {
    Summaries strata = new Summaries();
    earlier.ifPresent(
        old -> {
          old.fit.summaries.strata().forEach(strata::add);
          if (strata.strata().isEmpty()) {
            strata.add(old.label, old.fit.pooledFit().summary().copy());
          }
        });
    return strata;
  }

  private static String unused(String name, Summaries strata) {
    String label = name;
    for (int n = 2; strata.byKey().containsKey(label); n++) {
      label = name + " (" + n + ")";
    }
    return label;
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
