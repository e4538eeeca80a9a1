package org.modac.driver.internal.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.modac.driver.internal.report.Term.Stratum;
import org.modac.solver.internal.variation.Variation.Pattern;

/**
 * The dendrogram of a term: the penalty λ at which its strata merge along the fusion path (Tang
 * 2018, figure 2.3), with λ on the horizontal axis.
 */
final class Fusogram {
  private static final int MOST_LEAVES = 120;

  private final Chart chart;
  private final List<List<Stratum>> leaves;

  /** The open end of a subtree. Its group is 0 if it holds several. */
  private static final class Branch {
    final double x;
    final double y;
    final int group;

    Branch(double x, double y, int group) {
      this.x = x;
      this.y = y;
      this.group = group;
    }
  }

  private Fusogram(Chart chart, List<List<Stratum>> leaves) {
    this.chart = chart;
    this.leaves = leaves;
  }

  static Html draw(Results results, Term term) {
    List<Stratum> strata = term.strata;
    boolean labelled = strata.size() <= Chart.LABELLED;
    double margin = labelled ? Chart.margin(strata.stream().map(stratum -> stratum.label)) + 8 : 16;
    Chart chart =
        new Chart(
            "Fusogram of " + term.name,
            term.lambdas(results.lambda()),
            margin,
            Chart.height(strata.size()));
    if (!results.isMarginal()) {
      chart.rule(Math.log(results.lambda()), "chosen λ");
    }
    Fusogram tree = new Fusogram(chart, leaves(strata));
    Branch root = tree.branch(0, tree.leaves.size());
    tree.extend(root, Chart.RIGHT);
    for (int k = 0; labelled && k < strata.size(); k++) {
      chart.label(margin - 10, chart.row(k, strata.size()), strata.get(k).label);
      chart.mark(margin, chart.row(k, strata.size()), Mark.of(strata.get(k).group));
    }
    boolean cutGivesGroups =
        IntStream.range(1, strata.size())
            .allMatch(
                k ->
                    (strata.get(k - 1).merge <= results.lambda())
                        == (strata.get(k - 1).group == strata.get(k).group));
    return chart.figure(
        "fusogram",
        "Strata join as the penalty grows; the later they join, the more they differ. "
            + (results.isMarginal()
                ? proposal(term)
                : cutGivesGroups
                    ? "Those that have joined by the dashed line form a group."
                    : results.isSet("regroup")
                        ? "The groups were cut afresh, so their colours need not follow the tree."
                        : "Colours show the final groups, which differ a little from the cut: the tree"
                            + " shows only mergers that last to the end of the path.")
            + (tree.leaves.size() < strata.size()
                ? " Only the last "
                    + (MOST_LEAVES - 1)
                    + " mergers are drawn, so a leaf may hold many strata."
                : ""));
  }

  private static String proposal(Term term) {
    return term.verdict.pattern == Pattern.SAME
        ? "Equal strata also give a tree, by chance; no split of this one was kept."
        : "The tree only proposes partitions. Colours show the "
            + (term.verdict.pattern == Pattern.SPREAD ? "bands" : "groups")
            + " chosen by marginal likelihood, which need not follow it.";
  }

  /**
   * Limits the leaves by cutting the ordered strata where neighbours merge last. The strata between
   * two cuts make one leaf.
   */
  private static List<List<Stratum>> leaves(List<Stratum> strata) {
    List<List<Stratum>> leaves = new ArrayList<>();
    int[] cuts =
        IntStream.range(1, strata.size())
            .boxed()
            .sorted(Comparator.comparingDouble(k -> -strata.get(k - 1).merge))
            .limit(MOST_LEAVES - 1)
            .mapToInt(k -> k)
            .sorted()
            .toArray();
    int from = 0;
    for (int cut : cuts) {
      leaves.add(strata.subList(from, cut));
      from = cut;
    }
    leaves.add(strata.subList(from, strata.size()));
    return leaves;
  }

  private double mergeAfter(int leaf) {
    return leaves.get(leaf).get(leaves.get(leaf).size() - 1).merge;
  }

  /** Draws the subtree over a run of leaves, which parts at the run's latest merger. */
  private Branch branch(int from, int to) {
    if (to - from == 1) {
      int group = leaves.get(from).get(0).group;
      return new Branch(
          chart.left,
          chart.row(from, leaves.size()),
          leaves.get(from).stream().allMatch(stratum -> stratum.group == group) ? group : 0);
    }
    int latest = from;
    for (int leaf = from; leaf < to - 1; leaf++) {
      latest = mergeAfter(leaf) > mergeAfter(latest) ? leaf : latest;
    }
    Branch upper = branch(from, latest + 1);
    Branch lower = branch(latest + 1, to);
    Branch joined =
        new Branch(
            chart.x(Math.log(mergeAfter(latest))),
            (upper.y + lower.y) / 2,
            upper.group == lower.group ? upper.group : 0);
    extend(upper, joined.x);
    extend(lower, joined.x);
    if (Double.isFinite(mergeAfter(latest))) {
      chart.line(Mark.of(joined.group).colour, thickness(), joined.x, upper.y, joined.x, lower.y);
    }
    return joined;
  }

  private void extend(Branch branch, double x) {
    chart.line(Mark.of(branch.group).colour, thickness(), branch.x, branch.y, x, branch.y);
  }

  private double thickness() {
    return leaves.size() > Chart.LABELLED ? 1 : 1.6;
  }
}
