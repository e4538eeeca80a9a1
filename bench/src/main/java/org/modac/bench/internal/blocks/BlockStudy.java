package org.modac.bench.internal.blocks;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.modac.solver.internal.memory.Frame;
import org.modac.solver.internal.simulate.Columns;
import org.modac.solver.internal.simulate.Outcome;
import org.modac.solver.internal.simulate.Simulation;
import org.modac.solver.internal.simulate.SparsePopulation;
import picocli.CommandLine.Option;

/** Runs the chosen settings of a table. Those of one design share each replicate's rows. */
abstract class BlockStudy implements Runnable {
  @Option(names = "--replicates", description = "For each setting (default 100).")
  int replicates = 100;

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

  @Option(names = "--running", description = "Print the table after every replicate.")
  boolean running;

  private final String title;
  private final int rows;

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
    Collection<List<Setting>> designs =
        chosen.stream()
            .collect(
                Collectors.groupingBy(
                    setting -> Map.entry(setting.outcome, setting.correlation),
                    LinkedHashMap::new,
                    Collectors.toList()))
            .values();
    for (int seed = 1; seed <= replicates; seed++) {
      for (List<Setting> design : designs) {
        replicate(design, seed);
      }
      if (running || seed == replicates) {
        Setting.printHeader(title + ", " + seed + " replicates");
        chosen.forEach(Setting::print);
      }
    }
  }

  private void replicate(List<Setting> design, int seed) {
    Setting first = design.get(0);
    SparsePopulation truth =
        new SparsePopulation(first.outcome, rows, Setting.COVARIATES, first.correlation, seed);
    Frame frame = Columns.frame(Columns.draw(new Simulation(truth, seed)), Setting.COVARIATES);
    design.forEach(setting -> setting.add(frame, truth));
  }

  private static <T> boolean allows(List<T> only, T value) {
    return only == null || only.contains(value);
  }
}
