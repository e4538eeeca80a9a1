package org.modac.driver.internal.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.modac.avro.internal.store.StoredFit;
import org.modac.driver.internal.output.CsvTable;
import org.modac.solver.ModacException;
import org.modac.solver.internal.model.Families;

/** What an output folder says about a fit. */
final class Results {
  final JsonNode model;

  /** The coefficients of one model for all rows. */
  final List<Row> pooled;

  /** The coefficients that allow for the strata; empty without strata, and in older folders. */
  final List<Row> adjusted;

  /** The verdicts by term; empty without fusion, and in older folders. */
  final Map<String, Verdict> verdicts = new LinkedHashMap<>();

  /** The rows of variation.csv of a mixed model; else empty. */
  final List<Verdict> random = new ArrayList<>();

  /** The tests of equality, with that of all terms last; empty without strata. */
  final List<Row> equality;

  /**
   * A row for each term that has estimates by stratum, with its test of equality if there is one.
   */
  final List<Row> termTests;

  /** Empty without fusion. */
  final List<Row> path;

  /** The rows of groups.csv by term; empty without fusion. */
  final Map<String, List<Row>> groups;

  /** The labels of the formula's splines and polynomials. */
  private final List<String> curved = new ArrayList<>();

  private final Report.Source source;

  /** Null where the exponential of a coefficient means nothing. */
  private final String ratio;

  Results(Report.Source source) throws IOException {
    this.source = source;
    try (InputStream in = source.open("model.json")) {
      model = new ObjectMapper().readTree(in);
    }
    int version = model.path("format_version").asInt();
    if (version < 1 || version > StoredFit.FORMAT_VERSION) {
      throw new ModacException(
          "model.json is not of a format that this release reads; use the release of modac that"
              + " wrote it.");
    }
    // Folders from before ratio_name was recorded have only families that are known by name.
    ratio =
        model.has("ratio_name")
            ? model.get("ratio_name").textValue()
            : Families.named(model.path("family").asText()).ratioName();
    model.path("bases").fieldNames().forEachRemaining(curved::add);
    curved.removeIf(label -> !label.matches("(?s)(\\w+::)?(ns|bs|poly)\\(.*"));
    pooled = new ArrayList<>();
    CsvTable.read(source.open("coefficients.csv"), cells -> pooled.add(new Row(cells)));
    adjusted = table("adjusted.csv");
    if (!adjusted.isEmpty() && adjusted.size() != pooled.size()) {
      throw new ModacException(
          "adjusted.csv and coefficients.csv have different terms; restore the folder, or fit again.");
    }
    if (isMixed()) {
      scan("variation.csv", row -> random.add(new Verdict(row)));
      if (random.size() != model.get("random").path("tau").size()) {
        throw new ModacException(
            "variation.csv is missing or lacks a random term; restore the folder, or fit again.");
      }
    } else {
      scan("variation.csv", row -> verdicts.put(row.term(), new Verdict(row)));
    }
    equality = table("homogeneity.csv");
    termTests = equality.isEmpty() ? untestedTerms() : equality.subList(0, equality.size() - 1);
    path = table("path.csv");
    groups = table("groups.csv").stream().collect(Collectors.groupingBy(Row::term));
    if (isMarginal() && !verdicts.keySet().containsAll(groups.keySet())) {
      throw new ModacException(
          "variation.csv is missing or lacks a fused term; restore the folder, or fit again.");
    }
  }

  /** Reads a file row by row, since it may have millions. A file that is absent has no rows. */
  void scan(String name, Consumer<Row> reader) throws IOException {
    InputStream in;
    try {
      in = source.open(name);
    } catch (FileNotFoundException e) {
      return;
    }
    CsvTable.read(in, cells -> reader.accept(new Row(cells)));
  }

  List<Row> table(String name) throws IOException {
    List<Row> rows = new ArrayList<>();
    scan(name, rows::add);
    return rows;
  }

  String option(String name) {
    return model.path("options").path(name).asText();
  }

  boolean isSet(String flag) {
    return model.path("options").has(flag) && !option(flag).equals("false");
  }

  boolean isMixed() {
    return model.has("random");
  }

  boolean isRunningTotal() {
    return model.has("renewal_distance") && model.path("steps").size() == 0;
  }

  boolean isVoting() {
    return option("method").equals("voting");
  }

  double confidence() {
    return model.path("options").path("confidence").asDouble(0.95);
  }

  String level() {
    return Numbers.tick(100 * confidence()) + "%";
  }

  double lambda() {
    return model.path("fusion").path("lambda").asDouble();
  }

  String criterion() {
    return model.path("fusion").path("criterion").asText().toUpperCase(Locale.ROOT);
  }

  /** Tells whether marginal likelihood chose the groups, so that no penalty was chosen. */
  boolean isMarginal() {
    return criterion().equals("MARGINAL");
  }

  /** Returns the coefficients that a reader should see first. */
  List<Row> headline() {
    return adjusted.isEmpty() ? pooled : adjusted;
  }

  /** Tells whether a term's headline estimate is a mean over the strata. */
  boolean isMean(String term) {
    return !adjusted.isEmpty() && termTests.stream().anyMatch(test -> test.term().equals(term));
  }

  /** Returns the terms that have a pooled estimate, but cannot be told from the strata. */
  List<Row> determinedByStrata() {
    return IntStream.range(0, adjusted.size())
        .filter(j -> adjusted.get(j).isAliased() && !pooled.get(j).isAliased())
        .mapToObj(adjusted::get)
        .collect(Collectors.toList());
  }

  static boolean isIntercept(String term) {
    return term.startsWith("(Intercept)");
  }

  List<Row> slopes() {
    return headline().stream().filter(row -> !isIntercept(row.term())).collect(Collectors.toList());
  }

  /**
   * Tells whether a term or a coefficient is of a spline or a polynomial, or of a product with one.
   */
  boolean isCurved(Row row) {
    return curved.stream().anyMatch(label -> (":" + row.term()).contains(":" + label));
  }

  /** Returns the slopes that mean something one by one. */
  List<Row> plainSlopes() {
    return slopes().stream().filter(row -> !isCurved(row)).collect(Collectors.toList());
  }

  private List<Row> untestedTerms() throws IOException {
    Set<String> terms = new LinkedHashSet<>();
    scan("strata.csv", row -> terms.add(row.term()));
    return terms.stream().map(term -> new Row(Map.of("term", term))).collect(Collectors.toList());
  }

  Scale scale() {
    return ratio == null ? Scale.PLAIN : Scale.EXPONENTIAL;
  }

  /** The exponential of an intercept is no ratio. */
  Scale scale(String term) {
    return isIntercept(term) ? Scale.PLAIN : scale();
  }

  String measure() {
    return ratio == null ? "Estimate" : Character.toUpperCase(ratio.charAt(0)) + ratio.substring(1);
  }

  String measure(String term) {
    return isIntercept(term) && ratio != null ? "Log " + quantity() : measure();
  }

  /** Returns what a coefficient acts on, such as "odds". */
  String quantity() {
    return ratio == null ? "mean" : ratio.toLowerCase(Locale.ROOT).replace(" ratio", "");
  }

  static List<String> texts(JsonNode array) {
    List<String> texts = new ArrayList<>();
    array.forEach(item -> texts.add(item.asText()));
    return texts;
  }

  /** Returns the rows with the smallest p-values, in their own order. */
  static List<Row> clearest(List<Row> rows, int most) {
    Set<Row> kept =
        rows.stream()
            .sorted(Comparator.comparingDouble(Row::pValue))
            .limit(most)
            .collect(Collectors.toSet());
    return rows.stream().filter(kept::contains).collect(Collectors.toList());
  }
}
