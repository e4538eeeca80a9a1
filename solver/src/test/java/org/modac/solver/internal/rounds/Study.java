package org.modac.solver.internal.rounds;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.modac.solver.internal.analysis.Analysis;
import org.modac.solver.internal.analysis.Procedure;
import org.modac.solver.internal.fit.Refine;
import org.modac.solver.internal.memory.Frame;
import org.modac.solver.internal.model.ModelBuilder;
import org.modac.solver.internal.strata.PathTracer;
import org.modac.solver.internal.summary.Summaries;

/** Seeded rows at sites with unlike case mixes, and the rounds between those sites. */
final class Study {
  private static final int BLOCK_ROWS = 1 << 16;
  private static final int MOST_ROUNDS = 15;

  /** A row: its columns, and two random numbers from which a test makes the response. */
  static final class Row {
    int site;
    String region;
    String arm;
    double dose;
    double uniform;
    double normal;

    double predictor() {
      return 0.6 * dose + (arm.equals("drug") ? -0.5 : 0);
    }

    double event(double predictor) {
      return uniform < 1 / (1 + Math.exp(-predictor)) ? 1 : 0;
    }
  }

  final List<Row> rows = new ArrayList<>();
  private final int sites;
  private final Supplier<ModelBuilder> model;
  private final Function<List<Row>, Frame> frame;

  Study(int sites, int rowsEach, Supplier<ModelBuilder> model, Function<List<Row>, Frame> frame) {
    this.sites = sites;
    this.model = model;
    this.frame = frame;
    Random random = new Random(7);
    for (int i = 0; i < sites * rowsEach; i++) {
      Row row = new Row();
      row.site = i / rowsEach;
      row.region = "r" + random.nextInt(4);
      row.arm = random.nextDouble() < 0.3 + 0.1 * (row.site % 5) ? "drug" : "control";
      row.dose = random.nextGaussian() + 0.4 * (row.site % 3 - 1);
      row.uniform = random.nextDouble();
      row.normal = random.nextGaussian();
      rows.add(row);
    }
  }

  static Frame frameOf(List<Row> rows, ToDoubleFunction<Row> response) {
    return new Frame(numbers(rows, response))
        .number("dose", numbers(rows, row -> row.dose))
        .factor("arm", labels(rows, row -> row.arm));
  }

  static double[] numbers(List<Row> rows, ToDoubleFunction<Row> column) {
    return rows.stream().mapToDouble(column).toArray();
  }

  static String[] labels(List<Row> rows, Function<Row, String> column) {
    return rows.stream().map(column).toArray(String[]::new);
  }

  static String name(int site) {
    return "s" + site;
  }

  Analysis ofAllRows(UnaryOperator<Frame> change, Procedure procedure) {
    return change
        .apply(frame.apply(rows))
        .analyse(model.get(), procedure.withRefine(Refine.EXACT), BLOCK_ROWS);
  }

  Reply reply(int site, Optional<Request> request) {
    Frame own =
        frame.apply(rows.stream().filter(row -> row.site == site).collect(Collectors.toList()));
    Analysis fit = own.analyse(model.get(), Procedure.withDefaults(), BLOCK_ROWS);
    List<Summaries> answers =
        request.map(asked -> asked.answer(fit, own.passes(BLOCK_ROWS))).orElse(List.of());
    return new Reply("from/" + name(site), name(site), fit.summary(), request, answers);
  }

  List<Reply> replies(Optional<Request> request) {
    return IntStream.range(0, sites)
        .mapToObj(site -> reply(site, request))
        .collect(Collectors.toList());
  }

  static Round round(List<Reply> replies) {
    return new Round(replies, Procedure.withDefaults(), PathTracer.IN_MEMORY);
  }

  Round finish(Procedure procedure) {
    Round round = new Round(replies(Optional.empty()), procedure, PathTracer.IN_MEMORY);
    while (round.needsAnother() && round.number < MOST_ROUNDS) {
      round = new Round(replies(round.next()), procedure, PathTracer.IN_MEMORY);
    }
    return round;
  }
}
