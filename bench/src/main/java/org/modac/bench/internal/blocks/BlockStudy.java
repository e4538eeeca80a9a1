package org.modac.bench.internal.blocks;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.modac.bench.internal.study.Average;
import org.modac.bench.internal.study.Cell;
import org.modac.bench.internal.study.Figures;
import org.modac.bench.internal.study.Markdown;
import org.modac.bench.internal.study.Study;
import org.modac.solver.internal.memory.Frame;
import org.modac.solver.internal.simulate.Columns;
import org.modac.solver.internal.simulate.Outcome;
import org.modac.solver.internal.simulate.Simulation;
import org.modac.solver.internal.simulate.SparsePopulation;
import picocli.CommandLine.Option;

/** Runs the chosen settings of a table. Those of one design share each replicate's rows. */
abstract class BlockStudy extends Study {
  @Option(names = "--families", split = ",", description = "Only these families.")
  List<Outcome> families;

  @Option(
      names = "--methods",
      split = ",",
      description = "Only these of full, modac, auto, firth, meta and voting.")
  List<Method> methods;

  @Option(names = "--blocks", split = ",", description = "Only these K; the full fit has 1.")
  List<Integer> blocks;

  @Option(names = "--correlations", split = ",", description = "Only these correlations.")
  List<Double> correlations;

  private final String title;
  private final int rows;

  // The data set that was drawn last.
  private String drawn = "";
  private SparsePopulation truth;
  private Frame frame;

  BlockStudy(String title, int rows) {
    this.title = title;
    this.rows = rows;
  }

  abstract List<Setting> settings();

  @Override
  public final void run() {
    List<Setting> chosen =
        settings().stream()
            .filter(setting -> allows(families, setting.outcome) && allows(methods, setting.method))
            .filter(
                setting ->
                    allows(blocks, setting.blocks) && allows(correlations, setting.correlation))
            .collect(Collectors.toList());
    List<Figures> results = repeat(chosen.stream().map(this::cell).collect(Collectors.toList()));
    Markdown.header(
        title + "; ours, then the paper's; * marks a gap of over three Monte Carlo errors",
        "Family | ρ | Method | K | Replicates",
        "Coverage, effects | Coverage, zeros",
        "100 × MSE, effects | 100 × MSE, zeros",
        "Effects selected | Zeros selected",
        "Bias, effects | Standard error, effects | Fits warned");
    for (int i = 0; i < chosen.size(); i++) {
      print(chosen.get(i), results.get(i));
    }
  }

  private Cell cell(Setting setting) {
    return new Cell(
        setting.name(),
        1,
        setting.replicates,
        (seed, figures) -> {
          draw(setting, seed);
          setting.measure(frame, truth, figures);
        });
  }

  private void draw(Setting setting, long seed) {
    String wanted = setting.design() + " " + seed;
    if (!wanted.equals(drawn)) {
      // The heap need not hold two data sets.
      frame = null;
      truth =
          new SparsePopulation(
              setting.outcome, rows, Setting.COVARIATES, setting.correlation, seed);
      frame = Columns.frame(Columns.draw(new Simulation(truth, seed)), Setting.COVARIATES);
      drawn = wanted;
    }
  }

  private static void print(Setting setting, Figures figures) {
    List<Object> cells =
        new ArrayList<>(
            List.of(
                setting.outcome.family(),
                setting.correlation,
                setting.label(),
                setting.blocks,
                figures.replicates()));
    for (int i = 0; i < Setting.FIGURES.length; i++) {
      cells.add(
          compare(figures.get(Setting.FIGURES[i]), setting.paper(i), setting.paperDecimals(i)));
    }
    cells.add(figures.format("effects bias", 4));
    cells.add(figures.format("effects standard error", 4));
    cells.add(String.format(Locale.ROOT, "%.0f%%", 100 * figures.get("warned").mean()));
    Markdown.row(cells.toArray());
  }

  /** A gap counts only beyond the paper's rounding. */
  private static String compare(Average ours, double paper, int decimals) {
    if (Double.isNaN(paper)) {
      return ours.format(3);
    }
    double rounding = Math.pow(10, -decimals) / 2;
    boolean differs = Math.abs(ours.mean() - paper) > rounding + 3 * ours.error();
    return String.format(
        Locale.ROOT,
        "%s / %." + decimals + "f%s",
        ours.format(decimals + 1),
        paper,
        differs ? "*" : "");
  }

  private static <T> boolean allows(List<T> only, T value) {
    return only == null || only.contains(value);
  }
}
