package org.modac.driver.internal.report;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.modac.solver.ModacException;

/** One term across the strata. */
final class Term {
  final String name;
  final Row test;

  /** Null without fusion, and in older folders. */
  final Verdict verdict;

  /** In the order in which fusion compares neighbours, or without fusion by rising estimate. */
  final List<Stratum> strata = new ArrayList<>();

  private final Map<String, Stratum> byLabel = new LinkedHashMap<>();

  /** What the files say of the term in one stratum. It is filled in as they are read. */
  static final class Stratum {
    final String label;
    final long rows;
    final double estimate;
    final double error;
    final List<Row> path = new ArrayList<>(0);
    int group = 1;
    double fused = Double.NaN;
    double shrunken = Double.NaN;
    double shrunkenLow = Double.NaN;
    double shrunkenHigh = Double.NaN;

    /** The λ from which it stays merged with the next stratum; infinite if it never does. */
    double merge = Double.POSITIVE_INFINITY;

    private Stratum(Row row) {
      label = row.text("stratum");
      rows = (long) row.number("rows");
      estimate = row.number("estimate");
      error = row.number("std_error");
    }

    /** Reads a row of random.csv, with an interval of so many standard errors. */
    Stratum(Row effect, double criticalValue) {
      label = effect.text("stratum");
      rows = 0;
      estimate = Double.NaN;
      error = Double.NaN;
      shrunken = effect.number("estimate");
      shrunkenLow = shrunken - criticalValue * effect.number("std_error");
      shrunkenHigh = shrunken + criticalValue * effect.number("std_error");
    }

    /** Without a standard error, the estimate is only a stand-in drawn towards the pooled one. */
    boolean hasOwnEstimate() {
      return Double.isFinite(estimate) && Double.isFinite(error);
    }

    private void fuse(Row row) {
      group = (int) row.number("group");
      fused = row.number("estimate");
      shrunken = row.number("shrunken_estimate");
      shrunkenLow = row.number("shrunken_low");
      shrunkenHigh = row.number("shrunken_high");
    }
  }

  private Term(Row test, Verdict verdict) {
    this.verdict = verdict;
    this.test = test;
    name = test.term();
  }

  /** Reads the terms with the smallest p-values in the test of equality between strata. */
  static List<Term> read(Results results) throws IOException {
    Map<String, Term> terms = new LinkedHashMap<>();
    Results.clearest(results.termTests, Report.TERMS_DRAWN)
        .forEach(test -> terms.put(test.term(), new Term(test, results.verdicts.get(test.term()))));
    scan(
        results,
        "strata.csv",
        terms,
        (term, row) -> term.byLabel.put(row.text("stratum"), new Stratum(row)));
    scan(results, "fused.csv", terms, (term, row) -> term.stratum(row).fuse(row));
    scan(results, "merges.csv", terms, Term::link);
    scan(results, Report.SOLUTIONS, terms, (term, row) -> term.stratum(row).path.add(row));
    for (Term term : terms.values()) {
      if (term.strata.isEmpty()) {
        term.strata.addAll(term.byLabel.values());
        term.strata.sort(Comparator.comparingDouble(stratum -> stratum.estimate));
      }
    }
    return new ArrayList<>(terms.values());
  }

  private static void scan(
      Results results, String file, Map<String, Term> terms, BiConsumer<Term, Row> reader)
      throws IOException {
    results.scan(
        file,
        row -> {
          if (terms.containsKey(row.term())) {
            reader.accept(terms.get(row.term()), row);
          }
        });
  }

  private void link(Row merge) {
    if (strata.isEmpty()) {
      strata.add(stratum(merge));
    }
    if (!Double.isNaN(merge.number("lambda"))) {
      stratum(merge).merge = merge.number("lambda");
    }
    strata.add(byLabel.get(merge.text("next_stratum")));
  }

  private Stratum stratum(Row row) {
    Stratum stratum = byLabel.get(row.text("stratum"));
    if (stratum == null) {
      throw new ModacException(
          "strata.csv lacks a stratum that other files name; restore the folder, or fit again.");
    }
    return stratum;
  }

  /** Names the first members of a group, in the order of the files. */
  String members(int group, int most) {
    List<String> labels =
        byLabel.values().stream()
            .filter(stratum -> stratum.group == group)
            .map(stratum -> stratum.label)
            .collect(Collectors.toList());
    return labels.stream()
            .limit(most)
            .map(label -> Html.shorten(label, 40))
            .collect(Collectors.joining(", "))
        + (labels.size() > most ? " and " + Numbers.whole(labels.size() - most) + " more" : "");
  }

  /**
   * Returns a logarithmic axis of λ that covers the chosen value and the last merger. Mergers far
   * below both are left off, as they would squeeze the rest.
   */
  Axis lambdas(double chosen) {
    DoubleSummaryStatistics range =
        DoubleStream.concat(
                DoubleStream.of(chosen), strata.stream().mapToDouble(stratum -> stratum.merge))
            .map(Math::log)
            .filter(Double::isFinite)
            .summaryStatistics();
    double floor = Math.min(Math.log(chosen) - 2, range.getMax() - Math.log(1e5));
    return new Axis(
        "Penalty λ",
        Scale.EXPONENTIAL,
        DoubleStream.of(Math.max(range.getMin() - 1, floor), range.getMax() + 0.2));
  }
}
