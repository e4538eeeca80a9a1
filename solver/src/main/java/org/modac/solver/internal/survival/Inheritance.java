package org.modac.solver.internal.survival;

import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import org.modac.solver.internal.linalg.Vectors;
import org.modac.solver.internal.pass.PassPlan;
import org.modac.solver.internal.pass.Passes;
import org.modac.solver.internal.pass.Summariser;
import org.modac.solver.internal.summary.Summaries;
import org.modac.solver.internal.summary.Summary;

/**
 * The tiers from which each file of an {@link IntervalSort} starts, if it continues a baseline
 * hazard. One pass finds who is at risk there. The hazards so far depend on that, and take a
 * second.
 */
final class Inheritance implements Serializable {
  private static final long serialVersionUID = 1L;

  static final Inheritance NONE = new Inheritance();

  private static final String LAST_STRATUM = "last stratum";
  private static final String FITTED = "fitted ";
  private static final String NULL_MODEL = "null ";

  /** By file, and then by model and tier, what {@link Tier#toArray} gives. */
  private final Map<String, Map<String, double[]>> files = new HashMap<>();

  private Inheritance() {}

  static Inheritance find(LinearPredictors predictors, Passes sorted) {
    Inheritance risks = NONE.after(sorted.run(new Totals(predictors, NONE, false)), false);
    return risks.isEmpty()
        ? risks
        : risks.after(sorted.run(new Totals(predictors, risks, true)), true);
  }

  /** Adds up the files' totals: their risks, or their hazards beside the risks that are known. */
  private Inheritance after(Summaries totals, boolean ofHazards) {
    Inheritance result = new Inheritance();
    Map<String, Tier> running = new HashMap<>();
    int stratum = -1;
    for (Map.Entry<String, Summary> file : totals.byKey().entrySet()) {
      if (stratum == LinearPredictors.firstBaseline(file.getKey())) {
        Map<String, double[]> start = new HashMap<>();
        running.forEach((name, tier) -> start.put(name, tier.toArray()));
        files
            .getOrDefault(file.getKey(), Map.of())
            .forEach(
                (name, risk) ->
                    start.merge(name, risk, (hazard, same) -> Vectors.plus(hazard, 1, risk)));
        result.files.put(file.getKey(), start);
      }
      Map<String, double[]> own = file.getValue().extras();
      int last = (int) own.remove(LAST_STRATUM)[0];
      if (last != stratum) {
        running.clear();
      }
      stratum = last;
      own.forEach(
          (name, sums) -> {
            Tier tier = running.computeIfAbsent(name, unseen -> new Tier(0, sums.length / 2));
            if (ofHazards) {
              tier.addHazard(sums);
            } else {
              tier.addRisk(sums);
            }
          });
    }
    return result;
  }

  boolean isEmpty() {
    return files.isEmpty();
  }

  boolean continues(String file) {
    return files.containsKey(file);
  }

  void restore(String file, IntervalRiskSet fitted, IntervalRiskSet nullModel) {
    fitted.restart(tiersOf(file, FITTED));
    nullModel.restart(tiersOf(file, NULL_MODEL));
  }

  private Map<Long, double[]> tiersOf(String file, String model) {
    Map<Long, double[]> tiers = new HashMap<>();
    files
        .get(file)
        .forEach(
            (name, sums) -> {
              if (name.startsWith(model)) {
                tiers.put(Long.valueOf(name.substring(model.length())), sums);
              }
            });
    return tiers;
  }

  /** Each file emits, under its name, the tiers of its last stratum. */
  private static final class Totals implements PassPlan {
    private static final long serialVersionUID = 1L;

    private final LinearPredictors predictors;
    private final Inheritance risks;
    private final boolean ofHazards;

    Totals(LinearPredictors predictors, Inheritance risks, boolean ofHazards) {
      this.predictors = predictors;
      this.risks = risks;
      this.ofHazards = ofHazards;
    }

    @Override
    public Summariser start(BiConsumer<String, Summary> sink) {
      return new IntervalSweep(predictors, risks) {
        @Override
        void apply(Change change, SortedBatch batch, int row) {
          if (ofHazards) {
            fitted.apply(change, batch, row, batch.predictor[row]);
          } else {
            fitted.count(change, batch, row, batch.predictor[row]);
            nullModel.count(change, batch, row, batch.outcomes.offset[row]);
          }
        }

        @Override
        public void finish() {
          if (file != null) {
            Summary totals = MatrixExtras.emptySummary();
            totals.extras().put(LAST_STRATUM, new double[] {stratum});
            fitted.tiers.forEach(
                (index, tier) -> totals.extras().put(FITTED + index, tier.toArray()));
            nullModel.tiers.forEach(
                (index, tier) -> totals.extras().put(NULL_MODEL + index, tier.toArray()));
            sink.accept(file, totals);
          }
        }
      };
    }
  }
}
