package org.modac.bench.internal.study;

import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Every simulation study, one after the other. */
@Command(name = "studies", description = "Rerun every simulation study. This takes hours.")
public final class Studies implements Callable<Integer> {
  private static final String REPLICATES = "--replicates";

  @Spec CommandSpec command;

  @Option(names = REPLICATES, description = "In place of each study's own number.")
  Integer replicates;

  /** A study is any other subcommand that has replicates. */
  @Override
  public Integer call() {
    CommandLine bench = command.parent().commandLine();
    int status = 0;
    for (CommandLine study : bench.getSubcommands().values()) {
      String name = study.getCommandName();
      if (!name.equals(command.name()) && study.getCommandSpec().findOption(REPLICATES) != null) {
        System.out.println("\n## " + name);
        status |=
            replicates == null ? study.execute() : study.execute(REPLICATES, replicates.toString());
      }
    }
    return status;
  }
}
