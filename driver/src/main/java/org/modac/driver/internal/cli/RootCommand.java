package org.modac.driver.internal.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code modac} command: finds the subcommand, runs it, and turns failures into sentences. */
@Command(
    name = "modac",
    description = "Regression with valid inference on Hadoop.",
    synopsisSubcommandLabel = "COMMAND",
    mixinStandardHelpOptions = true,
    versionProvider = RootCommand.Version.class,
    scope = ScopeType.INHERIT,
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100,
    footer =
        "%nHadoop's generic options (-D KEY=VALUE, -conf FILE, -fs URI, ...) may stand anywhere.")
public final class RootCommand {
  private RootCommand() {}

  /** The subcommands, in the order of the help page. */
  static List<ModacCommand> commands() {
    return List.of(
        new FitCommand(),
        new FuseCommand(),
        new CombineCommand(),
        new PredictCommand(),
        new ReportCommand(),
        new SimulateCommand());
  }

  /** Runs a command line and returns its exit status. */
  public static int execute(Configuration conf, String[] args, PrintWriter out, PrintWriter err) {
    return execute(commands(), conf, args, out, err);
  }

  static int execute(
      List<ModacCommand> commands,
      Configuration conf,
      String[] args,
      PrintWriter out,
      PrintWriter err) {
    CommandLine root = new CommandLine(new RootCommand());
    named(commands, args).forEach(root::addSubcommand);
    Optional.ofNullable(root.getSubcommands().get("fit")).ifPresent(FitHelp::install);
    root.setOut(out).setErr(err).setExpandAtFiles(false).setCaseInsensitiveEnumValuesAllowed(true);
    root.setParameterExceptionHandler((e, unused) -> refuse(e, err));
    GenericOptions generic = new GenericOptions(root, args);
    commands.forEach(command -> command.attach(conf, generic, out, err));
    try {
      return root.execute(generic.remaining());
    } finally {
      out.flush();
      err.flush();
    }
  }

  /** Spares picocli the reflection over other commands' options if the first word names one. */
  private static List<ModacCommand> named(List<ModacCommand> commands, String[] args) {
    for (ModacCommand command : commands) {
      if (args.length > 0
          && command.getClass().getAnnotation(Command.class).name().equals(args[0])) {
        return List.of(command);
      }
    }
    return commands;
  }

  private static int refuse(ParameterException e, PrintWriter err) {
    String cure = "see '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.";
    String problem = e.getMessage();
    // A mistyped option also leaves a required one missing; the typing error is the cause.
    List<String> unmatched =
        e instanceof UnmatchedArgumentException
            ? ((UnmatchedArgumentException) e).getUnmatched()
            : e.getCommandLine().getUnmatchedArguments();
    if (!unmatched.isEmpty()) {
      String word = unmatched.get(0);
      CommandLine command = e.getCommandLine();
      boolean option = word.startsWith("-");
      problem =
          (option
                  ? "Unknown option '"
                  : command.getParent() == null ? "Unknown command '" : "Unexpected argument '")
              + word
              + "'";
      Set<String> known =
          option
              ? command.getCommandSpec().optionsMap().keySet()
              : command.getSubcommands().keySet();
      cure = Spelling.nearest(word, known).map(name -> "did you mean " + name + "?").orElse(cure);
    }
    err.println("modac: " + problem.replaceFirst("\\.$", "") + "; " + cure);
    return CommandLine.ExitCode.USAGE;
  }

  /** The version that the build wrote into the jar. */
  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() throws IOException {
      try (InputStream in = RootCommand.class.getResourceAsStream("version.txt")) {
        return new String[] {
          "modac " + new String(in.readAllBytes(), StandardCharsets.UTF_8).strip()
        };
      }
    }
  }
}
