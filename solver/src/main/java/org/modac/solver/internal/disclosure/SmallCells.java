package org.modac.solver.internal.disclosure;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.modac.solver.internal.model.Model;
import org.modac.solver.internal.pass.PassPlan;
import org.modac.solver.internal.pass.Passes;
import org.modac.solver.internal.pass.Summariser;
import org.modac.solver.internal.repeated.Marginal;
import org.modac.solver.internal.summary.Summaries;
import org.modac.solver.internal.summary.Summary;

/**
 * Finds the cells of few people whose counts a summary gives away.
 *
 * <p>The information has an entry for every two columns and the score one for each column and the
 * response, in each stratum too. So a summary shows the table of any two terms, and of any term and
 * the response, whether or not the formula has their interaction.
 */
public final class SmallCells {
  /** Shares of trials are rounded, so a count this near a whole number is that number. */
  private static final double ROUNDING = 1e-3;

  private SmallCells() {}

  private static final class Plan implements PassPlan {
    private static final long serialVersionUID = 1L;
    private final Model model;
    private final String response;
    private final int least;

    Plan(Model model, String response, int least) {
      this.model = model;
      this.response = response;
      this.least = least;
    }

    @Override
    public Summariser start(BiConsumer<String, Summary> sink) {
      return new CellCounter(model, response, least, sink);
    }
  }

  /**
   * Counts the people in a pass, and names the cells that have some but fewer than {@code least}.
   * The widest come first, and a cell within another small one is left out.
   *
   * @param response what to call the response
   */
  public static List<String> find(Model model, String response, Passes rows, int least) {
    Passes passes =
        model.hasPatternStrata()
            ? ((Marginal) model.family()).bySubject(model.design(), rows)
            : rows;
    Summaries counts = passes.run(new Plan(model, response, least));
    Map<String, Integer> valueCounts = new HashMap<>();
    counts.pooled().extras().keySet().stream()
        .map(Keys::split)
        .filter(key -> key.get(0).equals(CellCounter.VALUE))
        .forEach(key -> valueCounts.merge(key.get(1), 1, Integer::sum));
    boolean shares = counts.pooled().extras().containsKey(Keys.join(List.of(CellCounter.SHARES)));
    String strata = model.strata().or(model::group).orElse("pattern");
    Set<Set<String>> small = new LinkedHashSet<>();
    counts
        .byKey()
        .forEach(
            (stratum, summary) ->
                peopleByCell(summary, shares)
                    .forEach(
                        (cell, people) -> {
                          if (people > ROUNDING && people < least - ROUNDING) {
                            conditionsOf(
                                    cell,
                                    valueCounts,
                                    stratum.isEmpty()
                                        ? List.of()
                                        : List.of(Trait.level(strata, stratum)))
                                .ifPresent(small::add);
                          }
                        }));
    return small.stream()
        .filter(cell -> !liesInAnother(cell, small))
        .sorted(Comparator.<Set<String>>comparingInt(Set::size).thenComparing(Object::toString))
        .map(cell -> cell.isEmpty() ? "all rows" : String.join(" and ", cell))
        .collect(Collectors.toList());
  }

  private static Map<List<String>, Double> peopleByCell(Summary summary, boolean shares) {
    Map<List<String>, Double> people = new LinkedHashMap<>();
    summary
        .extras()
        .forEach(
            (name, counts) -> {
              List<String> key = Keys.split(name);
              if (key.get(0).equals(CellCounter.CELL)) {
                people.merge(
                    key.subList(1, 3),
                    counts.length == 0 ? 1 : counts[shares ? 1 : 0],
                    Double::sum);
              }
            });
    return people;
  }

  /** Returns nothing for a cell of a number that turned out to have many values. */
  private static Optional<Set<String>> conditionsOf(
      List<String> cell, Map<String, Integer> valueCounts, List<String> stratum) {
    Set<String> conditions = new LinkedHashSet<>(stratum);
    for (String key : cell) {
      Trait trait = Trait.parse(key);
      if (valueCounts.getOrDefault(trait.quantity, 0) > CellCounter.MAX_VALUES) {
        return Optional.empty();
      }
      conditions.addAll(trait.conditions());
    }
    return Optional.of(conditions);
  }

  private static boolean liesInAnother(Set<String> cell, Set<Set<String>> small) {
    if (!cell.isEmpty() && small.contains(Set.<String>of())) {
      return true;
    }
    for (String condition : cell) {
      Set<String> wider = new HashSet<>(cell);
      wider.remove(condition);
      if (small.contains(wider) || (!wider.isEmpty() && small.contains(Set.of(condition)))) {
        return true;
      }
    }
    return false;
  }
}
