package org.modac.solver.internal.memory;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.modac.solver.internal.block.Block;
import org.modac.solver.internal.block.CodedTerm;
import org.modac.solver.internal.block.Labels;
import org.modac.solver.internal.block.Outcomes;
import org.modac.solver.internal.block.Visits;
import org.modac.solver.internal.design.Column;
import org.modac.solver.internal.design.Design;
import org.modac.solver.internal.design.Term;
import org.modac.solver.internal.design.Variable;
import org.modac.solver.internal.fit.FitOptions;
import org.modac.solver.internal.fit.Fitter;
import org.modac.solver.internal.fit.PooledFit;
import org.modac.solver.internal.fusion.FusionOptions;
import org.modac.solver.internal.pass.Passes;
import org.modac.solver.internal.strata.FusedFit;
import org.modac.solver.internal.strata.PathTracer;
import org.modac.solver.internal.strata.StrataFit;
import org.modac.solver.internal.strata.StrataOptions;
import org.modac.solver.internal.summary.Summaries;

/** Complete rows held in memory, by column. It runs the same passes as a job does over files. */
public final class Frame {
  private final double[] response;
  private final Map<String, double[]> numbers = new LinkedHashMap<>();
  private final Map<String, Labels> factors = new LinkedHashMap<>();
  private final List<Term> terms = new ArrayList<>();
  private double[] weight;
  private double[] offset;
  private Labels strata;
  private Visits visits;
  private double[] survivalTimes;
  private boolean intercept = true;

  /** Starts a frame. Arrays are read at every pass and never changed. */
  public Frame(double[] response) {
    this.response = response;
    weight = new double[response.length];
    Arrays.fill(weight, 1);
    offset = new double[response.length];
  }

  /** Adds a numeric covariate as the model's next term. */
  public Frame number(String name, double[] values) {
    numbers.put(name, values);
    terms.add(Term.of(Variable.number(name)));
    return this;
  }

  /** Adds a factor as the model's next term. */
  public Frame factor(String name, String[] values) {
    factors.put(name, code(values));
    terms.add(Term.of(Variable.factor(name)));
    return this;
  }

  public Frame withoutIntercept() {
    intercept = false;
    return this;
  }

  public Frame weights(double[] values) {
    weight = values;
    return this;
  }

  public Frame offset(double[] values) {
    offset = values;
    return this;
  }

  /** Gives each row the time of its event or censoring; the response is then the status. */
  public Frame survivalTimes(double[] values) {
    survivalTimes = values;
    return this;
  }

  public Frame strata(String[] values) {
    strata = code(values);
    return this;
  }

  public Frame visits(String[] subjects, double[] times) {
    visits = new Visits(code(subjects), times);
    return this;
  }

  private static Labels code(String[] values) {
    Map<String, Integer> codes = new LinkedHashMap<>();
    int[] coded =
        Arrays.stream(values)
            .mapToInt(value -> codes.computeIfAbsent(value, unseen -> codes.size()))
            .toArray();
    return new Labels(List.copyOf(codes.keySet()), coded);
  }

  /** Returns the model with every covariate, and an intercept unless it was left out. */
  public Design design() {
    return new Design(intercept, terms);
  }

  /** Returns passes that go over the rows in order, in blocks of at most the given size. */
  public Passes passes(int blockRows) {
    return new MemoryPasses(
        design(),
        sink -> {
          for (long first = 0; first < response.length; first += blockRows) {
            sink.accept(block((int) first, (int) Math.min(response.length, first + blockRows)));
          }
        });
  }

  /** Fits the pooled model and then the strata. */
  public StrataFit fitStrata(FitOptions options, int blockRows, StrataOptions strataOptions) {
    Passes passes = passes(blockRows);
    Summaries first = passes.run(Fitter.firstPass(options));
    Fitter fitter = new Fitter(options, design(), passes);
    PooledFit pooled = fitter.refine(first);
    return new StrataFit(
        pooled,
        design(),
        fitter.likelihood().startingStrata(first.strata()),
        strataOptions,
        fitter.likelihood());
  }

  /** Fits the pooled model and the strata, and fuses them. */
  public FusedFit fuse(
      FitOptions options, int blockRows, StrataOptions strataOptions, FusionOptions fusion) {
    return new FusedFit(fitStrata(options, blockRows, strataOptions), fusion, PathTracer.IN_MEMORY);
  }

  /** Returns a copy of the rows in [first, last). */
  public Block block(int first, int last) {
    List<Column> columns = new ArrayList<>(List.of(Column.CONSTANT));
    numbers.keySet().forEach(name -> columns.add(new Column(name, List.of(), List.of())));
    double[][] values = numbers.values().toArray(new double[0][]);
    double[][] dense = new double[last - first][columns.size()];
    for (int i = first; i < last; i++) {
      double[] row = dense[i - first];
      row[0] = 1;
      for (int j = 0; j < values.length; j++) {
        row[j + 1] = values[j][i];
      }
    }
    List<CodedTerm> coded = new ArrayList<>();
    factors.forEach(
        (name, labels) ->
            coded.add(
                new CodedTerm(
                    labels.names.stream()
                        .map(level -> new Column("", List.of(name), List.of(level)))
                        .collect(Collectors.toList()),
                    Arrays.copyOfRange(labels.codes, first, last),
                    null)));
    Outcomes outcomes =
        new Outcomes(
            Arrays.copyOfRange(response, first, last),
            Arrays.copyOfRange(weight, first, last),
            Arrays.copyOfRange(offset, first, last),
            survivalTimes == null ? null : Arrays.copyOfRange(survivalTimes, first, last));
    if (visits != null) {
      outcomes =
          outcomes.withVisits(
              new Visits(
                  new Labels(
                      visits.subjects.names,
                      Arrays.copyOfRange(visits.subjects.codes, first, last)),
                  Arrays.copyOfRange(visits.times, first, last)));
    }
    return new Block(
        last - first,
        columns,
        dense,
        coded,
        outcomes,
        strata == null
            ? null
            : new Labels(strata.names, Arrays.copyOfRange(strata.codes, first, last)));
  }
}
