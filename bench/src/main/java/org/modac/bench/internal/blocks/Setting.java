package org.modac.bench.internal.blocks;

import java.util.Locale;
import org.modac.bench.internal.study.Markdown;
import org.modac.solver.internal.memory.Frame;
import org.modac.solver.internal.simulate.Outcome;
import org.modac.solver.internal.simulate.SparsePopulation;

/** One method on one design of chapter III, beside what the paper has for it. */
final class Setting {
  static final int COVARIATES = 300;

  final Outcome outcome;
  final double correlation;
  final Method method;
  final int blocks;

  /** The threshold ω of voting. */
  final int votes;

  private final double[] paper;
  private final Accuracy accuracy = new Accuracy();

  /**
   * Takes the paper's coverage of effects and of zeros, and its error of effects, if it has them.
   */
  Setting(
      Outcome outcome, double correlation, Method method, int blocks, int votes, double... paper) {
    this.outcome = outcome;
    this.correlation = correlation;
    this.method = method;
    this.blocks = blocks;
    this.votes = votes;
    this.paper = paper;
  }

  void add(Frame frame, SparsePopulation truth) {
    accuracy.add(method.fit(frame, outcome, (int) (truth.units() / blocks), votes), truth);
  }

  static void printHeader(String title) {
    Markdown.header(
        title,
        "Family",
        "ρ",
        "Method",
        "K",
        "Coverage, effects",
        "Paper",
        "Coverage, zeros",
        "Paper",
        "100 × MSE, effects",
        "Paper",
        "Effects selected",
        "Zeros selected",
        "Fits warned");
  }

  void print() {
    Markdown.row(
        outcome.family(),
        correlation,
        method.name().toLowerCase(Locale.ROOT),
        blocks,
        accuracy.signals.coverage.format(3),
        paper(0),
        accuracy.nulls.coverage.format(3),
        paper(1),
        accuracy.signals.error.format(3),
        paper(2),
        accuracy.signals.selected.format(2),
        accuracy.nulls.selected.format(3),
        accuracy.warned);
  }

  private double paper(int figure) {
    return figure < paper.length ? paper[figure] : Double.NaN;
  }
}
