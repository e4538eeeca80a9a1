package org.modac.solver.internal.memory;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.modac.solver.internal.analysis.Analysis;
import org.modac.solver.internal.analysis.Procedure;
import org.modac.solver.internal.analysis.RowSource;
import org.modac.solver.internal.block.Block;
import org.modac.solver.internal.block.CodedTerm;
import org.modac.solver.internal.block.Labels;
import org.modac.solver.internal.block.Outcomes;
import org.modac.solver.internal.block.Visits;
import org.modac.solver.internal.design.Column;
import org.modac.solver.internal.design.Design;
import org.modac.solver.internal.design.Term;
import org.modac.solver.internal.design.Variable;
import org.modac.solver.internal.model.Binding;
import org.modac.solver.internal.model.Model;
import org.modac.solver.internal.model.ModelBuilder;
import org.modac.solver.internal.pass.PassPlan;
import org.modac.solver.internal.pass.Passes;
import org.modac.solver.internal.sort.SortPlan;
import org.modac.solver.internal.strata.PathTracer;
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
  private boolean hasGroups;
  private List<Design> random = List.of();
  private Labels baselines;
  private Visits visits;
  private double[] survivalTimes;
  private double[] entryTimes;
  private double[] frequency;
  private List<String> levels = List.of();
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

  /** Lets each row stand for so many equal ones. */
  public Frame frequencies(double[] values) {
    frequency = values;
    return this;
  }

  /** Gives each row the time after which it is at risk. */
  public Frame entryTimes(double[] values) {
    entryTimes = values;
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

  /** Names the levels of an ordered response, which is coded from 0. */
  public Frame responseLevels(List<String> labels) {
    levels = labels;
    return this;
  }

  public Frame strata(String[] values) {
    strata = code(values);
    return this;
  }

  /** Labels the rows with the groups of a mixed model, which take the place of strata. */
  public Frame group(String[] values) {
    strata = code(values);
    hasGroups = true;
    return this;
  }

  /** Sets the blocks of random terms, whose variables are this frame's covariates. */
  public Frame random(List<Design> blocks) {
    random = blocks;
    return this;
  }

  /** Takes a covariate out of the fixed terms, and keeps its column for the random ones. */
  public Frame onlyRandom(String name) {
    terms.removeIf(term -> term.label().equals(name));
    return this;
  }

  /** Gives each level a baseline hazard of its own, as {@code strata()} does in a formula. */
  public Frame baselines(String[] values) {
    baselines = code(values);
    return this;
  }

  public Frame visits(String[] subjects, double[] times) {
    visits = new Visits(code(subjects), times);
    return this;
  }

  private static Labels code(String[] values) {
    return Labels.of(Arrays.asList(values));
  }

  /** Returns the model with every covariate, and an intercept unless it was left out. */
  public Design design() {
    return new Design(intercept, terms).withRandom(random);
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

  /** Analyses the rows in blocks of at most the given size. The model's terms are the frame's. */
  public Analysis analyse(ModelBuilder description, Procedure procedure, int blockRows) {
    return Analysis.ofRows(rows(description, blockRows), procedure, PathTracer.IN_MEMORY);
  }

  /** Returns the rows, in blocks of at most the given size, bound to a model. */
  public RowSource rows(ModelBuilder description, int blockRows) {
    Model model =
        description
            .strata(strata == null || hasGroups ? null : "strata")
            .group(hasGroups ? "group" : null)
            .binding(new Binding(design(), levels, Map.of()))
            .build();
    Passes passes = passes(blockRows);
    return new RowSource() {
      @Override
      public Model model() {
        return model;
      }

      @Override
      public Summaries run(PassPlan plan) {
        return passes.run(plan);
      }

      @Override
      public Passes sort(SortPlan plan) {
        return passes.sort(plan);
      }
    };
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
        new Outcomes(response, weight, offset, survivalTimes)
            .withFrequency(frequency)
            .withEntry(entryTimes)
            .map(column -> Arrays.copyOfRange(column, first, last));
    if (frequency != null) {
      Arrays.setAll(outcomes.weight, i -> weight[first + i] * frequency[first + i]);
    }
    if (baselines != null) {
      outcomes =
          outcomes.withBaselines(
              new Labels(baselines.names, Arrays.copyOfRange(baselines.codes, first, last)));
    }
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
