package org.modac.driver.internal.result;

import static org.modac.driver.internal.result.TextTable.count;
import static org.modac.driver.internal.result.TextTable.number;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.modac.solver.internal.strata.FusedFit;
import org.modac.solver.internal.strata.RandomEffects;
import org.modac.solver.internal.strata.StrataModel;
import org.modac.solver.internal.variation.Variation.Pattern;

/** Prints how each term differs between strata, in a number of lines that neither can raise. */
final class StrataPrinter {
  private static final int SENTENCES = 8;
  private static final int TERMS_TABLED = 4;

  /** The level at which a sentence says that the test of equality disagrees with it. */
  private static final double LEVEL = 0.05;

  private final StrataResult result;
  private final StrataModel model;
  private final FusedFit fused;
  private final boolean marginal;

  private StrataPrinter(StrataResult result) {
    this.result = result;
    model = result.fit.model;
    fused = result.fused;
    marginal = fused.options().isMarginal();
  }

  static void print(StrataResult result, double confidence, PrintWriter out) {
    out.println();
    if (result.fit.model.layout.strata == 1) {
      out.println("There is only one stratum, so there is nothing to compare.");
    } else if (result.fused == null) {
      FitPrinter.printTests(
          "Tests that a term is equal in the " + result.strataInWords() + ":",
          result.homogeneity,
          "homogeneity.csv",
          out);
    } else {
      new StrataPrinter(result).printFusion(confidence, out);
    }
  }

  private void printFusion(double confidence, PrintWriter out) {
    if (!marginal) {
      out.println(
          "Fusion of "
              + result.strataInWords()
              + " at lambda "
              + number(fused.lambda(), 3)
              + (fused.path().steps.size() > 1 ? ", chosen by " + fused.options().criterion : "")
              + ":");
    }
    int[] described = leastEqual(columns(), SENTENCES);
    for (int f : described) {
      TextTable.paragraph(model.name(f) + ": " + sentence(f), out);
    }
    if (described.length < model.layout.fused) {
      out.println(
          count(model.layout.fused - described.length, "more term", "more terms")
              + ", with differences between strata in "
              + columns().filter(f -> Arrays.binarySearch(described, f) < 0 && differs(f)).count()
              + "; see "
              + (marginal ? "variation.csv." : "groups.csv."));
    }
    int[] tabled = leastEqual(columns().filter(this::hasTable), TERMS_TABLED);
    List<String> notes = new ArrayList<>();
    if (tabled.length > 0) {
      out.println();
      notes.addAll(new GroupTable(result, confidence).print(tabled, out));
      if (columns().filter(this::hasTable).count() > tabled.length) {
        notes.add("groups.csv has the groups of the other terms.");
      }
    }
    if (Arrays.stream(described).anyMatch(this::isSpread)) {
      notes.add("tau is the standard deviation between strata.");
      if (Arrays.stream(tabled).anyMatch(this::isSpread)) {
        notes.add("The groups of a term that varies continuously are only bands.");
      }
    }
    if (!model.basis.centres().isEmpty()
        && IntStream.concat(Arrays.stream(tabled), Arrays.stream(described).filter(this::isSpread))
            .anyMatch(f -> FitPrinter.isIntercept(model.name(f)))) {
      notes.add(
          "Unlike the first table's, these intercepts are at the mean of "
              + TextTable.list(new ArrayList<>(new TreeSet<>(model.basis.centres().keySet())), 40)
              + ".");
    }
    if (columns().anyMatch(this::differs)) {
      notes.add("fused.csv has every stratum's " + (marginal ? "shrunken estimate." : "group."));
    }
    if (!notes.isEmpty()) {
      out.println();
      TextTable.paragraph(String.join(" ", notes), out);
    }
  }

  private IntStream columns() {
    return IntStream.range(0, model.layout.fused);
  }

  /** Returns so many columns in the model's order: those that differ, then the least p-values. */
  private int[] leastEqual(IntStream columns, int limit) {
    return TextTable.lowest(
        columns, f -> result.homogeneity.get(f).pValue() - (differs(f) ? 1 : 0), limit);
  }

  private boolean isSpread(int column) {
    return marginal && fused.marginal().variation(column).pattern() == Pattern.SPREAD;
  }

  private boolean differs(int column) {
    return isSpread(column) || fused.groups.count(column) > 1;
  }

  /** Bands and single groups are listed only for the honest intervals that a user asked for. */
  private boolean hasTable(int column) {
    return (differs(column) && !isSpread(column)) || fused.groupsOf(column).get(0).honest != null;
  }

  private String sentence(int column) {
    double p = result.homogeneity.get(column).pValue();
    if (Double.isNaN(p)) {
      return differs(column)
          ? verdict(column) + " (no test of equality is possible)"
          : "cannot be compared, since too few strata can estimate it";
    }
    String value = TextTable.probability(p);
    String test = value.startsWith("<") ? "p < " + value.substring(1) : "p = " + value;
    return verdict(column)
        + (differs(column) == (p < LEVEL)
            ? " (test of equality: " + test + ")"
            : ", although the test of equality has " + test);
  }

  private String verdict(int column) {
    if (isSpread(column)) {
      RandomEffects random = result.fit.randomEffects();
      return "varies continuously, with mean "
          + number(random.mean(column), 3)
          + " and tau "
          + number(Math.sqrt(random.distribution(column).variance()), 3);
    }
    if (differs(column)) {
      return count(fused.groups.count(column), "group", "groups") + " of strata";
    }
    return (marginal ? "the same in " : "one value for ")
        + (model.layout.strata == 2 ? "both strata" : "all " + result.strataInWords());
  }
}
