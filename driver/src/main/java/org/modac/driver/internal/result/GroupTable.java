package org.modac.driver.internal.result;

import static org.modac.driver.internal.result.TextTable.number;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.modac.solver.internal.inference.Coefficient;
import org.modac.solver.internal.inference.Reference;
import org.modac.solver.internal.strata.FusedFit;
import org.modac.solver.internal.strata.Group;
import org.modac.solver.internal.strata.StrataModel;

/** The printed table of groups. Of a term with too many it shows the lowest and the highest. */
final class GroupTable {
  private static final int LINES = 14;

  /** The characters in which a group's members are named. */
  private static final int MEMBERS_WIDTH = 30;

  /** A stratum whose group is less probable than this is counted as unsure. */
  private static final double SURE = 0.8;

  private final FusedFit fused;
  private final StrataModel model;
  private final boolean marginal;
  private final boolean honest;
  private final double confidence;
  private final String ratioName;

  GroupTable(StrataResult result, double confidence) {
    fused = result.fused;
    model = result.fit.model;
    marginal = fused.options().isMarginal();
    honest = fused.groupsOf(0).get(0).honest != null;
    this.confidence = confidence;
    ratioName = result.fit.pooled.family().ratioName();
  }

  /** Prints the groups of some fused columns, and returns the sentences that explain the table. */
  List<String> print(int[] columns, PrintWriter out) {
    boolean ratios =
        marginal
            && !honest
            && ratioName != null
            && Arrays.stream(columns).anyMatch(f -> !FitPrinter.isIntercept(model.name(f)));
    boolean unsure = marginal && Arrays.stream(columns).anyMatch(f -> unsure(f).count() > 0);
    TextTable table =
        new TextTable(
            "",
            "Group",
            "Effect",
            marginal ? null : "Refitted",
            ratios ? ratioName : null,
            honest ? "Honest " + TextTable.percent(confidence) + " interval" : null,
            "Rows",
            unsure ? "Unsure" : null,
            "Strata");
    int lines = linesPerTerm(columns);
    for (int f : columns) {
      List<Group> groups = fused.groupsOf(f);
      int hidden = groups.size() > lines ? groups.size() - lines + 1 : 0;
      for (int g = 0; g < groups.size(); g++) {
        if (hidden > 0 && g == lines / 2) {
          table.remark("(" + hidden + " more groups; see groups.csv)");
          g += hidden;
        }
        Group group = groups.get(g);
        int place = g + 1;
        String ratio =
            FitPrinter.isIntercept(model.name(f)) ? "" : number(Math.exp(group.estimate), 4);
        table.row(
            g == 0 ? model.name(f) : "",
            Integer.toString(place),
            number(group.estimate, 4),
            marginal ? null : number(group.refitted, 4),
            ratios ? (Double.isNaN(group.refitted) ? "*" : "") + ratio : null,
            honest ? interval(group.honest) : null,
            String.format(Locale.ROOT, "%,d", group.rows),
            unsure
                ? Long.toString(unsure(f).filter(k -> fused.groups.group(f, k) == place).count())
                : null,
            groups.size() == 1 ? "all" : TextTable.list(group.members, MEMBERS_WIDTH));
      }
    }
    table.print(out);
    List<String> notes = new ArrayList<>();
    if (unsure) {
      notes.add("Unsure counts the strata whose group has a probability below " + SURE + ".");
    }
    if (ratios
        && Arrays.stream(columns)
            .anyMatch(
                f -> fused.groupsOf(f).stream().anyMatch(group -> Double.isNaN(group.refitted)))) {
      notes.add(
          "* The group's own estimate is infinite, as with no event: only its direction is known.");
    }
    if (honest) {
      notes.add("The honest intervals come from another copy of the estimates than the effects.");
    }
    return notes;
  }

  /** Returns the largest limit on each term's lines that keeps the table within its own. */
  private int linesPerTerm(int[] columns) {
    return IntStream.rangeClosed(1, LINES)
        .filter(
            limit ->
                Arrays.stream(columns).map(f -> Math.min(limit, fused.groups.count(f))).sum()
                    <= LINES)
        .max()
        .orElseThrow();
  }

  private IntStream unsure(int column) {
    return IntStream.range(0, model.layout.strata)
        .filter(k -> fused.marginal().variation(column).probability(k) < SURE);
  }

  private String interval(Coefficient mean) {
    double margin = Reference.NORMAL.criticalValue(confidence) * mean.standardError;
    return Double.isNaN(margin)
        ? "NA"
        : number(mean.estimate - margin, 3) + " to " + number(mean.estimate + margin, 3);
  }
}
