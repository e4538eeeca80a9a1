package org.modac.driver.internal.result;

import static org.modac.driver.internal.result.TextTable.count;
import static org.modac.driver.internal.result.TextTable.number;

import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import org.modac.solver.internal.condition.Vocabulary;
import org.modac.solver.internal.fusion.FusionPath;
import org.modac.solver.internal.inference.Reference;
import org.modac.solver.internal.strata.Group;
import org.modac.solver.internal.strata.StrataModel;

/** Prints which strata share an effect. */
final class StrataPrinter {
  private static final int GROUPS_SHOWN = 30;

  private StrataPrinter() {}

  static void print(StrataResult result, double confidence, PrintWriter out) {
    StrataModel model = result.fit.model;
    String strata = count(model.layout.strata, "stratum", "strata");
    out.println();
    if (result.fused == null) {
      FitPrinter.printTests(
          "Tests that a term is equal in the " + strata + ":", result.homogeneity, out);
      return;
    }
    FusionPath path = result.fused.path();
    out.println(
        "Fusion of "
            + strata
            + " at lambda "
            + number(result.fused.lambda(), 3)
            + (path.steps.size() > 1 ? ", chosen by " + result.fused.options().criterion : "")
            + (model.basis.centres().isEmpty()
                ? ""
                : "; numeric covariates are centred at their means"));
    for (int f = 0; f < model.layout.fused; f++) {
      List<Group> groups = result.fused.groupsOf(f);
      out.println();
      out.println(
          TextTable.printable(model.name(f))
              + ": "
              + count(groups.size(), "group", "groups")
              + " (test of equality: p "
              + TextTable.probability(result.homogeneity.get(f).pValue())
                  .replaceFirst("^(?!<)", "= ")
                  .replace("<", "< ")
              + ")");
      printGroups(groups, model.layout.strata, confidence, out);
    }
  }

  private static void printGroups(
      List<Group> groups, int strata, double confidence, PrintWriter out) {
    boolean honest = groups.get(0).honest != null;
    double critical = Reference.NORMAL.criticalValue(confidence);
    TextTable table =
        new TextTable(
            "  Group",
            "Effect",
            "Refitted",
            honest ? "Honest " + TextTable.percent(confidence) + " interval" : "",
            "Rows",
            "Strata");
    for (int g = 0; g < Math.min(GROUPS_SHOWN, groups.size()); g++) {
      Group group = groups.get(g);
      String interval =
          !honest
              ? ""
              : number(group.honest.estimate - critical * group.honest.standardError, 3)
                  + " to "
                  + number(group.honest.estimate + critical * group.honest.standardError, 3);
      table.row(
          "  " + (g + 1),
          number(group.estimate, 4),
          number(group.refitted, 4),
          interval,
          String.format(Locale.ROOT, "%,d", group.rows),
          group.members.size() == strata && strata > 1 ? "all" : Vocabulary.list(group.members));
    }
    table.print(out);
    if (groups.size() > GROUPS_SHOWN) {
      out.println("  and " + (groups.size() - GROUPS_SHOWN) + " more; see groups.csv");
    }
  }
}
