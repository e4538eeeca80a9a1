package org.modac.avro.internal.convert;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.modac.avro.internal.records.ColumnRecord;
import org.modac.avro.internal.records.FitRecord;
import org.modac.avro.internal.records.QuestionRecord;
import org.modac.avro.internal.records.RoundRecord;
import org.modac.avro.internal.records.SiteRecord;
import org.modac.avro.internal.records.SummaryRecord;
import org.modac.solver.internal.condition.Vocabulary;
import org.modac.solver.internal.design.Column;
import org.modac.solver.internal.pass.Question;
import org.modac.solver.internal.rounds.Request;
import org.modac.solver.internal.rounds.Site;
import org.modac.solver.internal.summary.Point;
import org.modac.solver.internal.summary.Summaries;

/** Converts the requests and answers of rounds between sites to and from Avro. */
public final class RoundRecords {
  private RoundRecords() {}

  public static RoundRecord toRecord(Request request) {
    return new RoundRecord(
        request.round,
        map(request.sites, site -> new SiteRecord(site.name, site.fingerprint)),
        map(request.questions, RoundRecords::toRecord));
  }

  private static QuestionRecord toRecord(Question question) {
    List<Column> columns = question.point().columns();
    return new QuestionRecord(
        Vocabulary.word(question.scope),
        new TreeMap<>(question.point().origins()),
        map(
            columns,
            column -> new ColumnRecord(column.quantity(), column.factors(), column.levels())),
        mapValues(question.points, point -> SummaryRecords.boxed(point.over(columns))),
        question.shape,
        map(question.randomColumns, SummaryRecords::boxed),
        mapValues(question.groups, SummaryRecords::boxed));
  }

  /**
   * Returns the request in a record.
   *
   * @throws IllegalArgumentException if the record's parts do not fit together
   */
  public static Request fromRecord(RoundRecord record) {
    return new Request(
        record.getNumber(),
        map(record.getSites(), site -> new Site(site.getName(), site.getFingerprint())),
        map(record.getQuestions(), RoundRecords::fromRecord));
  }

  private static Question fromRecord(QuestionRecord record) {
    List<Column> columns =
        map(
            record.getColumns(),
            column -> new Column(column.getQuantity(), column.getFactors(), column.getLevels()));
    int random = record.getRandomColumns().size();
    if (record.getCoefficients().isEmpty()) {
      throw new IllegalArgumentException("a question has no coefficients");
    }
    return new Question(
        Question.Scope.valueOf(record.getSummaryOf().toUpperCase(Locale.ROOT)),
        mapValues(
            record.getCoefficients(),
            values -> new Point(record.getOrigins(), columns, vector(values, columns.size()))),
        record.getShape(),
        map(record.getRandomColumns(), values -> vector(values, columns.size())),
        mapValues(record.getGroups(), values -> vector(values, random * (2 + random))));
  }

  private static double[] vector(List<Double> values, int length) {
    if (values.size() != length) {
      throw new IllegalArgumentException(
          "a list has " + values.size() + " numbers in place of " + length);
    }
    return SummaryRecords.unboxed(values);
  }

  public static List<List<SummaryRecord>> toRecords(List<Summaries> answers) {
    return map(
        answers,
        answer ->
            map(
                answer.byKey().entrySet(),
                entry -> SummaryRecords.toRecord(entry.getKey(), entry.getValue())));
  }

  public static List<Summaries> answersOf(FitRecord fit) {
    return map(
        fit.getAnswers(),
        records -> {
          Summaries answer = new Summaries();
          records.forEach(
              record -> answer.add(record.getStratum(), SummaryRecords.fromRecord(record)));
          return answer;
        });
  }

  private static <A, B> List<B> map(Collection<A> values, Function<A, B> function) {
    return values.stream().map(function).collect(Collectors.toList());
  }

  private static <A, B> Map<String, B> mapValues(Map<String, A> values, Function<A, B> function) {
    Map<String, B> mapped = new TreeMap<>();
    values.forEach((key, value) -> mapped.put(key, function.apply(value)));
    return mapped;
  }
}
