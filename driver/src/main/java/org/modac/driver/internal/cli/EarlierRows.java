package org.modac.driver.internal.cli;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.modac.driver.internal.console.Console;
import org.modac.driver.internal.job.JobRunner;
import org.modac.driver.internal.pass.InputSpec;
import org.modac.driver.internal.pass.TablePasses;
import org.modac.driver.internal.stored.SavedFit;
import org.modac.solver.ModacException;
import org.modac.solver.internal.pass.PassPlan;
import org.modac.solver.internal.pass.Passes;
import org.modac.solver.internal.sort.SortPlan;
import org.modac.solver.internal.summary.Summaries;

/** The rows of a stored fit. They are opened only when a pass is needed. */
final class EarlierRows implements Passes {
  private static final String CURE =
      "; use --refine 0 to fuse from the summaries alone, or fit again.";

  private final SavedFit saved;

  /** The options of the fit, with its input. */
  private final Map<String, List<String>> options;

  private final Configuration conf;
  private final JobRunner runner;
  private final Console console;
  private TablePasses passes;

  EarlierRows(
      SavedFit saved,
      Map<String, List<String>> options,
      Configuration conf,
      JobRunner runner,
      Console console) {
    this.options = options;
    this.saved = saved;
    this.conf = conf;
    this.runner = runner;
    this.console = console;
  }

  int passes() {
    return passes == null ? 0 : passes.count();
  }

  @Override
  public Summaries run(PassPlan plan) {
    Summaries summaries = open().run(plan);
    if (passes.tally() != null && passes.tally().getMissing() != saved.header.getRowsMissing()) {
      throw readOtherwise("other values as missing");
    }
    return summaries;
  }

  /** An earlier version may have taken the same files for other rows. */
  private ModacException readOtherwise(String how) {
    return new ModacException(
        "The fit in " + saved.name + " read " + how + ", unlike this version; fit again.");
  }

  @Override
  public Passes sort(SortPlan plan) {
    return open().sort(plan);
  }

  private Passes open() {
    if (passes != null) {
      return passes;
    }
    InputSpec input = OptionValues.parse(options, new InputOptions()).following(options).toSpec();
    try {
      passes = new TablePasses(conf, runner, console, input, saved.model);
      passes.resume(saved.model.design());
    } catch (IOException | ModacException e) {
      throw new ModacException(
          "The rows of the fit in "
              + saved.name
              + " cannot be read ("
              + e.getMessage()
              + ")"
              + CURE,
          e);
    }
    if (!passes.stamp().digest().equals(saved.header.getSources().get(0).getFiles())) {
      throw new ModacException(
          "The input "
              + String.join(", ", input.paths)
              + " has changed since the fit in "
              + saved.name
              + CURE);
    }
    if (passes.leavesOutTotals() && !options.containsKey(InputOptions.TOTALS)) {
      throw readOtherwise("a row of totals as data");
    }
    return passes;
  }
}
