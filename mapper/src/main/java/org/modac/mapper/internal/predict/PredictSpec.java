package org.modac.mapper.internal.predict;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.modac.formula.internal.encode.BadRows;
import org.modac.formula.internal.encode.StoredEncoding;
import org.modac.solver.internal.predict.Predictor;
import org.modac.table.internal.rows.Field;

/** All that a task needs to predict its rows. */
public final class PredictSpec implements Serializable {
  private static final long serialVersionUID = 1L;

  final StoredEncoding encoding;
  final Predictor predictor;

  /** The input's columns that are copied through. */
  final List<String> kept;

  final BadRows badRows;

  public PredictSpec(
      StoredEncoding encoding, Predictor predictor, List<String> kept, BadRows badRows) {
    this.encoding = encoding;
    this.predictor = predictor;
    this.kept = List.copyOf(kept);
    this.badRows = badRows;
  }

  List<Field> fields() {
    List<Field> fields = new ArrayList<>(encoding.fields());
    kept.forEach(column -> fields.add(new Field(column, Field.Use.TEXT)));
    return fields;
  }

  /** Returns the output's headings. A kept column gives way to a result of the same name. */
  List<String> header() {
    List<String> results = new ArrayList<>(List.of("link", "mean", "std_error", "mean_std_error"));
    if (!predictor.classes().isEmpty()) {
      results.add("class");
    }
    predictor.classes().forEach(level -> results.add("probability_" + level));
    results.add("note");
    List<String> header = new ArrayList<>();
    for (String column : kept) {
      String name = column;
      while (results.contains(name) || header.contains(name)) {
        name = "input_" + name;
      }
      header.add(name);
    }
    header.addAll(results);
    return header;
  }
}
