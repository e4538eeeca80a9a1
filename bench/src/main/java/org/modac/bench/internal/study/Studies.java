package org.modac.bench.internal.study;

import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** Every simulation study, one after the other. */
@Command(name = "studies", description = "Run every simulation study, or carry on after a stop.")
public final class Studies implements Runnable {
  @Spec CommandSpec command;
  @Mixin StudyOptions options = new StudyOptions();

  @Override
  public void run() {
    for (CommandLine subcommand : command.parent().subcommands().values()) {
      if (subcommand.getCommand() instanceof Study) {
        Study study = subcommand.getCommand();
        System.out.println("\n## " + subcommand.getCommandName());
        study.options = options;
        study.run();
      }
    }
  }
}
