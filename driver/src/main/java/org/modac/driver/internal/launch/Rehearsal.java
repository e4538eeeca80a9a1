package org.modac.driver.internal.launch;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Runs the common commands on the examples, so that the launcher can record which classes they
 * load. Later runs then map those into memory at once.
 */
public final class Rehearsal {
  private static final String LOGISTIC = "--family binomial --formula recovered~age+sex+treatment";

  private Rehearsal() {}

  /** Takes the folder of the examples, and one for the results. Exits with 1 if a command fails. */
  public static void main(String[] args) {
    int status = 0;
    for (String[] command : commands(Path.of(args[0]), Path.of(args[1]))) {
      status |= Client.runCommand(command);
    }
    System.exit(status == 0 ? 0 : 1);
  }

  static List<String[]> commands(Path examples, Path results) {
    Path trial = examples.resolve("trial.csv");
    Path fused = results.resolve("fused");
    String strata = " --strata site --fuse intercept,treatment --split-size 32k";
    String repeated = " --cluster id --correlation exchangeable";
    return List.of(
        command("fit " + LOGISTIC + strata, trial, fused),
        command("predict", trial, results.resolve("predicted"), "--from", fused.toString()),
        command("fit " + LOGISTIC, examples.resolve("trial.parquet"), results.resolve("parquet")),
        command(
            "fit --family cox --formula Surv(pressure,recovered)~age+sex",
            trial,
            results.resolve("cox")),
        command(
            "fit --family poisson --formula visits~sex+offset(log(age))",
            trial,
            results.resolve("poisson")),
        command(
            "fit --family gaussian --formula score~dose+stress" + repeated,
            examples.resolve("visits.csv"),
            results.resolve("gee")));
  }

  private static String[] command(String words, Path input, Path output, String... more) {
    List<String> all = new ArrayList<>(List.of(words.split(" ", -1)));
    all.addAll(List.of("--input", input.toString(), "--output", output.toString()));
    all.addAll(List.of(more));
    return all.toArray(new String[0]);
  }
}
