package org.modac.driver.internal.result;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.modac.avro.internal.records.FitRecord;
import org.modac.avro.internal.store.RequestFile;
import org.modac.avro.internal.store.StoredFit;
import org.modac.driver.internal.output.OutputFolder;
import org.modac.solver.internal.condition.Condition;
import org.modac.solver.internal.fit.PooledFit;
import org.modac.solver.internal.rounds.Round;
import org.modac.tasks.internal.task.Flags;

/** What a round between sites adds to a result: at the centre, or at a site that answers. */
public final class RoundResult {
  private final int number;

  /** Null at a site. */
  private final Round round;

  private final Map<String, List<String>> options;

  /** The words of the centre's command that the next round repeats. */
  private final List<String> repeated;

  private final String output;

  private RoundResult(
      int number,
      Round round,
      Map<String, List<String>> options,
      List<String> repeated,
      String output) {
    this.number = number;
    this.round = round;
    this.options = options;
    this.repeated = repeated;
    this.output = output;
  }

  /** Describes a round at the centre, whose request has the given options of the model. */
  public static RoundResult atCentre(
      Round round, Map<String, List<String>> options, List<String> repeated, String output) {
    return new RoundResult(round.number, round, options, repeated, output);
  }

  public static RoundResult atSite(int number, String output) {
    return new RoundResult(number, null, Map.of(), List.of(), output);
  }

  boolean isConverged(PooledFit fit) {
    return round == null ? fit.convergence().converged : round.isConverged();
  }

  Optional<Condition> restate(Condition warning) {
    return round == null ? Optional.of(warning) : round.restate(warning);
  }

  Optional<String> shortfall() {
    return Optional.ofNullable(round).flatMap(Round::shortfall).map(Flags::sentence);
  }

  /** Returns the shortfall as a warning, for those who keep only standard error or the report. */
  Optional<String> warning() {
    return shortfall()
        .map(
            sentence ->
                sentence
                    + (round.needsAnother()
                        ? " Send " + RequestFile.FILE + " to the sites for another round."
                        : ""));
  }

  /** Prints what the reader is to do next. */
  void print(PrintWriter out) {
    if (round != null && !round.analysis.pooled.hasEstimates()) {
      // The reason for that comes first, and no round can mend it.
      return;
    }
    if (round == null) {
      TextTable.paragraph(
          "Round "
              + number
              + " is answered: send "
              + file(StoredFit.FILE)
              + " to the centre. What follows is the fit of this site's rows alone.",
          out);
    } else if (round.isConverged()) {
      TextTable.paragraph(
          "Converged in round "
              + number
              + ": the estimates are within 0.1 standard error of the fit of all rows"
              + (round.analysis.model.baseline().isPresent()
                  ? " with a baseline hazard for each site."
                  : "."),
          out);
    } else if (shortfall().isEmpty()) {
      TextTable.paragraph(
          "Not converged, and further rounds would not help; see the warnings.", out);
    } else {
      TextTable.paragraph(TextTable.printable(shortfall().get()), out);
      if (round.needsAnother()) {
        printNextRound(out);
      }
    }
    out.println();
  }

  private void printNextRound(PrintWriter out) {
    int next = number + 1;
    out.println("Send " + file(RequestFile.FILE) + " to every site. Each runs");
    out.println(
        "    modac fit --request " + RequestFile.FILE + " --input ITS_ROWS --output round" + next);
    out.println("and sends back round" + next + "/" + StoredFit.FILE + ". Then run");
    out.println(
        "    modac combine --from THEIR_SUMMARIES"
            + repeated.stream().map(word -> " " + forShell(word)).collect(Collectors.joining())
            + " --output centre"
            + next);
  }

  private String file(String name) {
    return TextTable.printable(output.replaceFirst("/+$", "") + "/" + name);
  }

  private static String forShell(String word) {
    return word.matches("[\\w.,=-]+")
        ? word
        : "'" + TextTable.printable(word).replace("'", "'\\''") + "'";
  }

  /** Returns the entries for {@code model.json}. */
  Map<String, Object> facts() {
    return round == null
        ? Map.of("answers_round", number)
        : new TreeMap<>(Map.of("round", number, "needs_another_round", round.needsAnother()));
  }

  void write(FitRecord header, OutputFolder folder) throws IOException {
    if (round != null && round.next().isPresent()) {
      RequestFile.of(header, options, round.next().get()).write(folder.create(RequestFile.FILE));
    }
  }
}
