package org.modac.formula.internal.encode;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.modac.formula.internal.syntax.Formula;
import org.modac.solver.internal.block.Block;
import org.modac.solver.internal.block.CodedTerm;
import org.modac.solver.internal.design.Column;
import org.modac.solver.internal.design.ModelColumns;
import org.modac.solver.internal.model.Model;
import org.modac.solver.internal.model.ModelBuilder;

/** A whole table read through a {@link BlockReader} and laid out as a model matrix. */
final class Encoded {
  final Encoding encoding;
  final BlockReader reader;
  final ModelColumns model;
  final List<Double> response = new ArrayList<>();
  final List<Double> weight = new ArrayList<>();
  final List<Double> offset = new ArrayList<>();
  private final List<Map<Column, Double>> rows = new ArrayList<>();

  enum Family {
    GAUSSIAN,
    POISSON,
    BINOMIAL
  }

  Encoded(ModelBuilder request, MemoryCatalog table, BadRows policy) throws IOException {
    encoding = serialized(Encoding.bind(request.build(), table));
    reader = new BlockReader(encoding, table.rows(encoding.fields()), 7, Long.MAX_VALUE, policy);
    Set<Column> seen = new HashSet<>();
    for (Block block = reader.next(); block != null; block = reader.next()) {
      block.coded.forEach(term -> seen.addAll(term.columns));
      for (int row = 0; row < block.size; row++) {
        add(block, row);
      }
    }
    model = ModelColumns.of(encoding.design(), seen);
  }

  static ModelBuilder request(String formula, Family family) {
    return Model.builder().formula(Formula.parse(formula).toString()).family(family.name());
  }

  List<Double> column(int index) {
    return rows.stream()
        .map(row -> row.getOrDefault(model.columns().get(index), 0.0))
        .collect(Collectors.toList());
  }

  private void add(Block block, int row) {
    Map<Column, Double> values = new HashMap<>();
    for (int i = 0; i < block.denseColumns.size(); i++) {
      values.put(block.denseColumns.get(i), block.dense[row][i]);
    }
    for (CodedTerm term : block.coded) {
      values.put(term.columns.get(term.codes[row]), term.values == null ? 1 : term.values[row]);
    }
    rows.add(values);
    response.add(block.outcomes.response[row]);
    weight.add(block.outcomes.weight[row]);
    offset.add(block.outcomes.offset[row]);
    // As the solver does.
    Arrays.fill(block.dense[row], 1, block.denseColumns.size(), Double.NaN);
  }

  private static Encoding serialized(Encoding encoding) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(encoding);
    }
    try (ObjectInputStream in =
        new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()))) {
      return (Encoding) in.readObject();
    } catch (ClassNotFoundException e) {
      throw new IOException(e);
    }
  }
}
