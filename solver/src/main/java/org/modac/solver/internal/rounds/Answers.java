package org.modac.solver.internal.rounds;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.modac.solver.internal.fit.Refine;
import org.modac.solver.internal.glm.Family;
import org.modac.solver.internal.pass.PassPlan;
import org.modac.solver.internal.pass.Passes;
import org.modac.solver.internal.pass.Question;
import org.modac.solver.internal.sort.SortPlan;
import org.modac.solver.internal.summary.Point;
import org.modac.solver.internal.summary.Summaries;

/** The sums of the sites' answers, in the place of passes over their rows. */
final class Answers implements Passes {
  /** Ends a Newton loop at the first pass that no round has made. */
  private static final class Unanswered extends RuntimeException {
    private static final long serialVersionUID = 1L;
    final transient Question question;

    Unanswered(Question question) {
      super(null, null, false, false);
      this.question = question;
    }
  }

  /** The questions that the latest loop found answered, in its order. */
  final List<Question> followed = new ArrayList<>();

  /** The question at which it stopped, if it did not come to its own end. */
  Optional<Question> open = Optional.empty();

  /** The family's shape in the last pass by stratum; NaN if there was none. */
  double strataShape = Double.NaN;

  private final Map<Question, Summaries> sums = new LinkedHashMap<>();
  private final Family family;

  /** Adds up the replies, given by their sites' names. */
  Answers(Family family, List<Question> questions, Map<String, Reply> replies) {
    this.family = family;
    for (int q = 0; q < questions.size(); q++) {
      Summaries sum = new Summaries();
      boolean bySite = questions.get(q).scope == Question.Scope.SITES;
      for (Map.Entry<String, Reply> reply : replies.entrySet()) {
        reply
            .getValue()
            .answers
            .get(q)
            .byKey()
            .forEach((key, summary) -> sum.add(bySite ? reply.getKey() : key, summary));
      }
      sums.put(questions.get(q), sum);
    }
  }

  List<Question> questions(Predicate<Question> wanted) {
    return sums.keySet().stream().filter(wanted).collect(Collectors.toList());
  }

  /** Returns a copy of the answer to one of the {@link #questions}. */
  Summaries to(Question question) {
    return sums.get(question).copy();
  }

  /**
   * Runs a loop as far as the answers reach, and notes the question that it would ask next.
   *
   * @param loop makes at most the given passes, each through this object
   */
  <T> T follow(Function<Refine, T> loop) {
    try {
      return loop.apply(Refine.rounds(sums.size() + 1));
    } catch (Unanswered stop) {
      open = Optional.of(stop.question);
      int answered = followed.size();
      followed.clear();
      return loop.apply(Refine.rounds(answered));
    }
  }

  @Override
  public Summaries run(PassPlan plan) {
    Question asked = plan.question().orElseThrow();
    if (asked.isByStratum()) {
      strataShape = asked.shape;
      Summaries moved = new Summaries();
      asked.points.forEach((label, point) -> moved.add(label, nearest(label, point).moved()));
      return moved;
    }
    Question answered =
        sums.keySet().stream()
            .filter(asked::isSameAs)
            .min(Comparator.comparing(followed::contains))
            .orElseThrow(() -> new Unanswered(asked));
    followed.add(answered);
    return to(answered);
  }

  /** Returns the shortest way to a point from any at which the stratum was summarised. */
  Move nearest(String label, Point point) {
    return questions(Question::isByStratum).stream()
        .map(question -> new Move(family, sums.get(question).byKey().get(label), point))
        .min(
            Comparator.<Move>comparingDouble(move -> move.size.predictorChange)
                .thenComparingDouble(move -> move.size.length))
        .orElseThrow();
  }

  @Override
  public boolean readsRows() {
    return false;
  }

  @Override
  public Passes sort(SortPlan plan) {
    throw new UnsupportedOperationException("Sites sort their own rows");
  }
}
