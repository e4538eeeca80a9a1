package org.modac.solver.internal.disclosure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.BiConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.modac.solver.internal.block.Block;
import org.modac.solver.internal.block.CodedTerm;
import org.modac.solver.internal.block.Labels;
import org.modac.solver.internal.block.Outcomes;
import org.modac.solver.internal.design.Column;
import org.modac.solver.internal.design.ResponseRule;
import org.modac.solver.internal.glm.Family;
import org.modac.solver.internal.linalg.Symmetric;
import org.modac.solver.internal.model.Model;
import org.modac.solver.internal.pass.Summariser;
import org.modac.solver.internal.summary.Summaries;
import org.modac.solver.internal.summary.Summary;

/**
 * Counts one task's people in the cell of every two traits, over all rows and in each stratum.
 *
 * <p>The counts travel as extras, which add by key. Subjects do not add, since one may have rows in
 * several tasks. Each therefore has a key of its own, until a cell has enough of them.
 */
final class CellCounter implements Summariser {
  /**
   * Begins the key of a cell: its two traits, then any subject. It holds the people, and the
   * weight.
   */
  static final String CELL = "cell";

  /** Begins the key of one of the first three values of a quantity. */
  static final String VALUE = "value";

  /** The key that marks a binomial response of shares, whose weights are numbers of trials. */
  static final String SHARES = "shares";

  /** A number with at most this many values is a factor in all but name. */
  static final int MAX_VALUES = 2;

  /** Two traits are the digits of a number in this base, a prime that keeps hash codes apart. */
  private static final long BASE = 1_000_000_007;

  private final Family family;
  private final String response;
  private final List<String> labels;
  private final int enough;
  private final BiConsumer<String, Summary> sink;

  private final List<Trait> traits = new ArrayList<>(List.of(Trait.ANY));
  private final Map<String, Integer> ids = new HashMap<>();
  private final Map<String, List<Double>> values = new HashMap<>();
  private final Map<String, Map<Long, Cell>> byStratum = new HashMap<>();

  /** Sorted rows have whole subjects without names, which these tell apart. */
  private final String task = UUID.randomUUID().toString();

  private int blocks;
  private boolean hasShares;

  private static final class Cell {
    final double[] counts = new double[2];
    final Set<String> subjects = new HashSet<>();
  }

  CellCounter(Model model, String response, int enough, BiConsumer<String, Summary> sink) {
    family = model.family();
    labels = model.responseLevels();
    this.response = response;
    this.enough = enough;
    this.sink = sink;
  }

  @Override
  public void accept(Block block) {
    blocks++;
    Outcomes outcomes = block.outcomes;
    int[] used =
        IntStream.range(0, block.size)
            .filter(
                i ->
                    outcomes.weight[i] > 0
                        && (outcomes.entry == null || outcomes.entry[i] < outcomes.second[i]))
            .toArray();
    List<int[]> terms = termsOf(block, used);
    int[] row = new int[terms.size() + 2];
    boolean binary = family.form() == ResponseRule.Form.BINARY;
    int[] either = binary ? new int[] {idOf(outcome(0)), idOf(outcome(1))} : null;
    int[] outcome = binary ? null : responsesOf(block, used);
    for (int i : used) {
      // The first is the trait of all rows, which makes a cell of each other trait alone.
      Arrays.setAll(row, t -> t == 0 || t > terms.size() ? 0 : terms.get(t - 1)[i]);
      if (binary) {
        double share = outcomes.response[i];
        double trials = outcomes.copies(i) * (outcomes.second == null ? 1 : outcomes.second[i]);
        hasShares |= outcomes.second == null && share > 0 && share < 1;
        count(block, i, row, either[0], (1 - share) * trials, (1 - share) * outcomes.weight[i]);
        count(block, i, row, either[1], share * trials, share * outcomes.weight[i]);
      } else {
        count(
            block,
            i,
            row,
            outcome == null ? -1 : outcome[i],
            outcomes.copies(i),
            outcomes.weight[i]);
      }
    }
  }

  private void count(Block block, int i, int[] row, int outcome, double people, double weight) {
    if (people == 0) {
      return;
    }
    int size = outcome < 0 ? row.length - 1 : row.length;
    row[row.length - 1] = outcome;
    String subject = subjectOf(block, i);
    List<String> scopes =
        block.strata == null || block.strata.nameOf(i).isEmpty()
            ? List.of(Summaries.POOLED)
            : List.of(Summaries.POOLED, block.strata.nameOf(i));
    for (String scope : scopes) {
      Map<Long, Cell> cells = byStratum.computeIfAbsent(scope, unseen -> new HashMap<>());
      for (int b = 0; b < size; b++) {
        for (int a = 0; a < Math.max(1, b); a++) {
          Cell cell = cells.computeIfAbsent(pair(row[a], row[b]), unseen -> new Cell());
          cell.counts[0] += people;
          cell.counts[1] += weight;
          if (subject != null && cell.subjects.size() < enough) {
            cell.subjects.add(subject);
          }
        }
      }
    }
  }

  private static long pair(int first, int second) {
    return (long) first * BASE + second;
  }

  private String subjectOf(Block block, int row) {
    if (block.outcomes.visits == null) {
      return null;
    }
    Labels subjects = block.outcomes.visits.subjects;
    return subjects.names.isEmpty()
        ? task + " " + blocks + " " + subjects.codes[row]
        : subjects.nameOf(row);
  }

  /** Returns, for each term that may be a factor, every row's trait. */
  private List<int[]> termsOf(Block block, int[] used) {
    List<int[]> terms = new ArrayList<>();
    Set<List<String>> anchors = new HashSet<>();
    for (int j = 1; j < block.denseColumns.size(); j++) {
      int column = j;
      int[] numbers =
          numbersOf(
              block,
              used,
              block.denseColumns.get(j).quantity(),
              i -> block.dense[i][column],
              i -> 0);
      if (numbers != null) {
        terms.add(numbers);
      }
    }
    for (CodedTerm term : block.coded) {
      int[] byCode = term.columns.stream().mapToInt(column -> idOf(Trait.of(column))).toArray();
      int[] levels = Arrays.stream(term.codes, 0, block.size).map(code -> byCode[code]).toArray();
      Column any = term.columns.get(0);
      if (anchors.add(any.factors())) {
        terms.add(levels);
      }
      int[] numbers =
          term.values == null
              ? null
              : numbersOf(block, used, any.quantity(), i -> term.values[i], i -> levels[i]);
      if (numbers != null) {
        terms.add(numbers);
      }
    }
    return terms;
  }

  private int[] responsesOf(Block block, int[] used) {
    double[] codes = block.outcomes.response;
    if (family.form() == ResponseRule.Form.NUMBER) {
      return numbersOf(block, used, response, i -> codes[i], i -> 0);
    }
    int[] byCode =
        IntStream.range(0, Math.max(2, labels.size())).map(code -> idOf(outcome(code))).toArray();
    return Arrays.stream(codes, 0, block.size).mapToInt(code -> byCode[(int) code]).toArray();
  }

  private Trait outcome(int code) {
    String label = code < labels.size() ? labels.get(code) : Integer.toString(code);
    if (family.form() == ResponseRule.Form.SURVIVAL) {
      return new Trait(List.of(code == 1 ? "an event" : "censored"), "", "");
    }
    if (response.startsWith("cbind(")) {
      return new Trait(List.of(code == 1 ? "successes" : "failures"), "", "");
    }
    return new Trait(List.of(Trait.level(response, label)), "", "");
  }

  /** Returns every row's trait with its value added; null once the quantity has too many values. */
  private int[] numbersOf(
      Block block, int[] used, String quantity, IntToDoubleFunction value, IntUnaryOperator trait) {
    List<Double> seen = values.computeIfAbsent(quantity, unseen -> new ArrayList<>());
    Map<Long, Integer> known = new HashMap<>();
    int[] numbers = new int[block.size];
    for (int at = 0; at < used.length && seen.size() <= MAX_VALUES; at++) {
      double x = value.applyAsDouble(used[at]) + 0.0;
      if (!seen.contains(x)) {
        seen.add(x);
      }
      int base = trait.applyAsInt(used[at]);
      numbers[used[at]] =
          known.computeIfAbsent(
              pair(base, seen.indexOf(x)), unseen -> idOf(traits.get(base).with(quantity, x)));
    }
    return seen.size() > MAX_VALUES ? null : numbers;
  }

  private int idOf(Trait trait) {
    return ids.computeIfAbsent(
        trait.key(),
        unseen -> {
          traits.add(trait);
          return traits.size() - 1;
        });
  }

  @Override
  public void finish() {
    List<String> keys = traits.stream().map(Trait::key).collect(Collectors.toList());
    byStratum.forEach(
        (stratum, cells) -> {
          Summary counts = new Summary(List.of(Column.CONSTANT), Map.of(), Symmetric.zero(1), null);
          cells.forEach(
              (pair, cell) -> {
                String key =
                    Keys.join(
                        List.of(
                            CELL, keys.get((int) (pair / BASE)), keys.get((int) (pair % BASE))));
                if (cell.subjects.isEmpty()) {
                  counts.extras().put(key, cell.counts);
                }
                cell.subjects.forEach(
                    subject ->
                        counts.extras().put(key + Keys.join(List.of(subject)), new double[0]));
              });
          if (stratum.equals(Summaries.POOLED)) {
            markValues(counts.extras());
          }
          sink.accept(stratum, counts);
        });
  }

  private void markValues(Map<String, double[]> extras) {
    values.forEach(
        (quantity, seen) ->
            seen.forEach(
                x -> extras.put(Keys.join(List.of(VALUE, quantity, x.toString())), new double[0])));
    if (hasShares) {
      extras.put(Keys.join(List.of(SHARES)), new double[0]);
    }
  }
}
