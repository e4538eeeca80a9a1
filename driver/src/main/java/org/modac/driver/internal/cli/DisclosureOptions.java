package org.modac.driver.internal.cli;

import java.util.List;
import org.modac.driver.internal.console.Console;
import org.modac.driver.internal.pass.TablePasses;
import org.modac.driver.internal.result.TextTable;
import org.modac.formula.internal.encode.Encoding;
import org.modac.solver.ModacException;
import org.modac.solver.internal.disclosure.SingleValues;
import org.modac.solver.internal.disclosure.SmallCells;
import org.modac.tasks.internal.task.Flags;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The options that limit what a summary may show. */
final class DisclosureOptions {
  private static final int CELLS_NAMED = 20;

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  /** A minimum of one asks for nothing. */
  private int minCount = 1;

  @Option(
      names = "--min-count",
      paramLabel = "N",
      description =
          "Guard against disclosure: write nothing if a stratum, a level or a cell of two"
              + " factors has 1 to N - 1 people.")
  void setMinCount(int count) {
    if (count < 1) {
      throw new ParameterException(command.commandLine(), "--min-count must be at least 1");
    }
    minCount = count;
  }

  /**
   * Refuses rows whose summary would show too few people. Call it after the first pass over the
   * rows and before anything is written.
   */
  void enforce(TablePasses rows, Console console) {
    if (minCount == 1) {
      return;
    }
    Encoding encoding = rows.encoding();
    List<String> small = SmallCells.find(rows.model(), encoding.responseLabel(), rows, minCount);
    if (!small.isEmpty()) {
      throw new ModacException(
          "Nothing was written, since the summary would show fewer than "
              + minCount
              + " people (--min-count) in: "
              + TextTable.printable(
                  String.join("; ", small.subList(0, Math.min(CELLS_NAMED, small.size()))))
              + (small.size() > CELLS_NAMED
                  ? "; and " + (small.size() - CELLS_NAMED) + " more"
                  : "")
              + ". Merge rare levels, leave out a term, or leave out those rows with --subset.");
    }
    SingleValues.in(rows.model(), encoding.writtenBases(), encoding.hasOffset())
        .forEach(warning -> console.warn(TextTable.printable(Flags.sentence(warning))));
  }
}
