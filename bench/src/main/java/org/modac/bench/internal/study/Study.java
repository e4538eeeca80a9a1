package org.modac.bench.internal.study;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.Collectors;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** A simulation study. It saves each replicate as it ends, and carries on after a stop. */
public abstract class Study implements Runnable {
  @Spec CommandSpec command;
  @Mixin StudyOptions options = new StudyOptions();

  private String build;

  /** Returns the figures of one setting, over the seeds from 0. */
  protected final Figures repeat(String name, int replicates, Cell.Trial trial) {
    return repeat(new Cell(name, 0, replicates, trial));
  }

  protected final Figures repeat(Cell cell) {
    return repeat(List.of(cell)).get(0);
  }

  /** Returns the figures of settings that take each seed together. */
  protected final List<Figures> repeat(List<Cell> cells) {
    if (options.replicates != null && options.replicates < 1) {
      throw new ParameterException(command.commandLine(), "--replicates must be at least 1.");
    }
    try {
      if (build == null) {
        build = Build.running();
      }
      return new Replicates(options.folder.resolve(command.name()), build, options.reuse)
          .complete(cells.stream().map(this::resized).collect(Collectors.toList()));
    } catch (IOException failure) {
      throw new UncheckedIOException("Cannot keep replicates in " + options.folder, failure);
    }
  }

  private Cell resized(Cell cell) {
    return options.replicates == null
        ? cell
        : new Cell(cell.name, cell.firstSeed, options.replicates, cell.trial);
  }
}
