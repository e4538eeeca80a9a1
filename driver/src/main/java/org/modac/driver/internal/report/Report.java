package org.modac.driver.internal.report;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.commons.codec.digest.DigestUtils;

/** The page {@code report.html}, which is made from the other files of an output folder alone. */
public final class Report {
  public static final String FILE = "report.html";

  /** The file with the thinned solution paths. */
  public static final String SOLUTIONS = "solutions.csv";

  /** The file with the fitted curves of splines and polynomials. */
  public static final String CURVES = "curves.csv";

  /** The file with each group's effects in a mixed model. */
  public static final String RANDOM = "random.csv";

  /** The field of model.json that says why a fit has no estimates, if it has none. */
  public static final String NO_ESTIMATES = "no_estimates";

  /** Only so many terms get charts by stratum: those with the least p-values of equality. */
  public static final int TERMS_DRAWN = 12;

  /** The files of an output folder. */
  public interface Source {
    /** Opens a file, or throws {@link FileNotFoundException}. */
    InputStream open(String name) throws IOException;
  }

  private Report() {}

  /** Returns the page in UTF-8. */
  public static byte[] render(Source source) throws IOException {
    Results results = new Results(source);
    List<Term> terms = Term.read(results);
    Map<String, Html> sections = new LinkedHashMap<>();
    if (results.model.has(NO_ESTIMATES)) {
      sections.put(
          "Findings",
          Html.of("<p><strong>{}</strong></p>", results.model.get(NO_ESTIMATES).asText()));
      return page(results, sections).toString().getBytes(StandardCharsets.UTF_8);
    }
    sections.put("Findings", Findings.of(results, terms));
    CurveChart.section(results).ifPresent(curves -> sections.put("Curves", curves));
    if (results.isMixed()) {
      sections.put(
          "Fixed effects",
          Html.join(
              List.of(RandomSection.noteOnFixedEffects(results), CoefficientSection.of(results))));
      sections.put("Random effects", RandomSection.of(results));
    } else {
      sections.put("Coefficients", CoefficientSection.of(results));
    }
    if (!terms.isEmpty()) {
      if (results.isSet("strata-by-missingness")) {
        sections.put(
            "Missing visits", Html.charts(List.of(PatternGrid.draw(results, terms.get(0).strata))));
      }
      sections.put("Strata", StrataSection.of(results, terms));
    }
    sections.put("Rows and passes", RunSection.of(results));
    return page(results, sections).toString().getBytes(StandardCharsets.UTF_8);
  }

  private static Html page(Results results, Map<String, Html> sections) throws IOException {
    List<Html> links = new ArrayList<>();
    List<Html> bodies = new ArrayList<>();
    sections.forEach(
        (name, body) -> {
          String id = name.toLowerCase(Locale.ROOT).replace(' ', '-');
          links.add(Html.of("<a href=\"#{}\">{}</a>", id, name));
          bodies.add(Html.of("<section id=\"{}\"><h2>{}</h2>\n{}</section>", id, name, body));
        });
    String script = resource("report.js");
    String title = "Regression of " + results.model.path("response").asText();
    // The policy lets the browser load nothing, and run no script but this one.
    return Html.of(
        "<!DOCTYPE html>\n"
            + "<html lang=\"en\"><head><meta charset=\"utf-8\">\n"
            + "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src"
            + " 'unsafe-inline'; script-src 'sha256-{}'\">\n"
            + "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
            + "<title>{}</title>\n"
            + "<style>{}</style></head>\n"
            + "<body><header><h1>{}</h1><p><code>{}</code></p><p>{}</p><nav>{}</nav></header>\n"
            + "<main>{}</main>\n"
            + "<script>{}</script></body></html>\n",
        Base64.getEncoder().encodeToString(DigestUtils.sha256(script)),
        title,
        Html.of(resource("report.css")),
        title,
        Html.shorten(results.model.path("formula").asText(), 300),
        outline(results),
        Html.join(links),
        Html.join(bodies),
        Html.of(script));
  }

  private static String outline(Results results) {
    List<String> levels = Results.texts(results.model.path("response_levels"));
    String family = results.model.path("family").asText();
    long missing = results.model.path("rows_missing").asLong();
    return "Family "
        + family
        + (results.model.has("link") && !family.equals("cox")
            ? " with the " + results.model.get("link").asText() + " link"
            : "")
        + ", fitted to "
        + Numbers.count(results.model.path("rows_used").asLong(), "row", "rows")
        + (results.model.has("subjects")
            ? " of " + Numbers.count(results.model.get("subjects").asLong(), "subject", "subjects")
            : "")
        + (results.isMixed() ? " in " + RandomSection.groups(results) : "")
        + (missing == 0
            ? ""
            : "; "
                + Numbers.count(missing, "more was", "more were")
                + " dropped for missing values")
        + "."
        + (family.equals("ordinal") || family.equals("cumulative")
            ? (results.model.path("ratio_name").isNull()
                    ? " A positive effect favours a higher level in "
                    : " The odds are those of a higher level in ")
                + String.join(" < ", levels)
                + "."
            : levels.size() == 2
                ? " The event is " + levels.get(1) + ", against " + levels.get(0) + "."
                : "");
  }

  /** Line ends are made uniform, since a browser does that before it checks a script's hash. */
  private static String resource(String name) throws IOException {
    try (InputStream in = Report.class.getResourceAsStream(name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r\n", "\n");
    }
  }
}
