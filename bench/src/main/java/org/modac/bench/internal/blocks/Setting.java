package org.modac.bench.internal.blocks;

import java.util.Locale;
import org.modac.bench.internal.study.Figures;
import org.modac.solver.internal.condition.Vocabulary;
import org.modac.solver.internal.lasso.LassoOptions;
import org.modac.solver.internal.memory.Frame;
import org.modac.solver.internal.simulate.Outcome;
import org.modac.solver.internal.simulate.SparsePopulation;

/** One method on one design of chapter III, beside what the paper has for it. */
final class Setting {
  static final int COVARIATES = 300;

  /** The figures of the paper's tables, in the order that {@link #beside} takes them. */
  static final String[] FIGURES = {
    "effects covered",
    "zeros covered",
    "effects error",
    "zeros error",
    "effects selected",
    "zeros selected"
  };

  final Outcome outcome;
  final double correlation;
  final Method method;
  final int blocks;
  int replicates = 50;

  private int votes;
  private LassoOptions lasso = LassoOptions.withDefaults();
  private double[] paper = {};

  Setting(Outcome outcome, double correlation, Method method, int blocks) {
    this.outcome = outcome;
    this.correlation = correlation;
    this.method = method;
    this.blocks = blocks;
  }

  /** Sets the paper's values of the first {@link #FIGURES}. */
  Setting beside(double... values) {
    paper = values;
    return this;
  }

  /** Sets the threshold ω of voting. */
  Setting votes(int threshold) {
    votes = threshold;
    return this;
  }

  Setting replicates(int count) {
    replicates = count;
    return this;
  }

  Setting crossValidated() {
    lasso = lasso.withTuning(LassoOptions.Tuning.CV);
    return this;
  }

  String design() {
    return outcome.family() + "-" + correlation;
  }

  String name() {
    return String.format(
        Locale.ROOT,
        "%s-%s%s-%d-%d",
        design(),
        Vocabulary.word(method),
        isCrossValidated() ? "cv" : "",
        blocks,
        votes);
  }

  String label() {
    return Vocabulary.word(method) + (isCrossValidated() ? ", cv" : "");
  }

  private boolean isCrossValidated() {
    return lasso.tuning == LassoOptions.Tuning.CV;
  }

  double paper(int figure) {
    return figure < paper.length ? paper[figure] : Double.NaN;
  }

  /** Returns the decimals to which the paper's figure is known. */
  int paperDecimals(int figure) {
    return outcome == Outcome.POISSON && FIGURES[figure].endsWith("error") ? 3 : 2;
  }

  void measure(Frame frame, SparsePopulation truth, Figures figures) {
    Accuracy.measure(
        method.fit(frame, outcome, lasso, (int) (truth.units() / blocks), votes), truth, figures);
  }
}
