package org.modac.formula.internal.encode;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.modac.formula.internal.syntax.Expression;
import org.modac.solver.ModacException;
import org.modac.solver.internal.block.Block;
import org.modac.solver.internal.block.CodedTerm;
import org.modac.solver.internal.block.Labels;
import org.modac.solver.internal.design.Contrasts;
import org.modac.solver.internal.design.Design;
import org.modac.solver.internal.design.Term;
import org.modac.solver.internal.design.Variable;

/** The arrays of one block. They grow as rows arrive and serve one block after another. */
final class BlockBuffer {
  private static final int FIRST_CAPACITY = 256;

  private final OutcomeBuffer outcomes;
  private final DenseBuffer dense;
  private final TermBuffer[] terms;
  private final ComputedCodes[] computedFactors;
  private final LevelCodes strata;
  private final VisitBuffer visits;
  private final int limit;
  private int[] stratumCodes = new int[0];
  private long modelColumns;
  private int capacity;
  private int size;

  BlockBuffer(Encoding encoding, CurrentRow row, int maxRows, long maxBytes) {
    outcomes = new OutcomeBuffer(encoding, row);
    Quantities quantities = new Quantities(encoding::source, row);
    dense = new DenseBuffer(encoding, row, quantities);
    strata = encoding.strata().map(row::labels).orElse(null);
    visits = encoding.cluster().isPresent() ? new VisitBuffer(encoding, row) : null;
    Map<String, ComputedCodes> computed = new LinkedHashMap<>();
    terms = termBuffers(encoding, row, quantities, computed);
    computedFactors = computed.values().toArray(new ComputedCodes[0]);
    modelColumns = dense.columns.size() - (encoding.design().hasIntercept() ? 0L : 1L);
    long bytesPerRow =
        Arrays.stream(terms).mapToLong(TermBuffer::bytesPerRow).sum()
            + outcomes.bytesPerRow()
            + dense.bytesPerRow()
            + (strata == null ? 0 : Integer.BYTES);
    limit = (int) Math.max(1, Math.min(maxRows, maxBytes / bytesPerRow));
  }

  private static TermBuffer[] termBuffers(
      Encoding encoding,
      CurrentRow row,
      Quantities quantities,
      Map<String, ComputedCodes> computed) {
    List<Term> all = encoding.design().allTerms();
    List<Set<String>> contrasts = Contrasts.of(new Design(encoding.design().hasIntercept(), all));
    List<TermBuffer> buffers = new ArrayList<>();
    for (int i = 0; i < contrasts.size(); i++) {
      Term term = all.get(i);
      List<LevelCodes> factors = new ArrayList<>();
      for (Variable variable : term.variables()) {
        Expression source = encoding.source(variable);
        if (variable.isFactor()) {
          factors.add(
              source.kind() == Expression.Kind.NAME
                  ? row.labels(source.text())
                  : computed.computeIfAbsent(
                      variable.label(), label -> new ComputedCodes(source, row)));
        }
      }
      for (Term part : factors.isEmpty() ? List.<Term>of() : term.parts()) {
        buffers.add(
            new TermBuffer(
                part,
                factors,
                contrasts.get(i),
                term.quantity().isEmpty() ? null : quantities.of(part)));
      }
    }
    return buffers.toArray(new TermBuffer[0]);
  }

  boolean isFull() {
    return size == limit;
  }

  /** Adds the current row, which is complete. A bad row leaves no trace. */
  void add() {
    if (size == capacity) {
      grow();
    }
    outcomes.read(size);
    dense.read(size);
    for (ComputedCodes factor : computedFactors) {
      factor.compute();
    }
    for (TermBuffer term : terms) {
      term.readQuantity(size);
    }
    // Levels get columns only now, after the last check, so a rejected row adds none.
    for (TermBuffer term : terms) {
      modelColumns += term.readLevels(size);
    }
    if (modelColumns > Design.MAX_COLUMNS) {
      throw tooWide();
    }
    if (strata != null) {
      stratumCodes[size] = strata.code();
    }
    if (visits != null) {
      visits.read(size);
    }
    size++;
  }

  /** Returns the rows added since the last call, or null if there are none. */
  Block take() {
    if (size == 0) {
      return null;
    }
    List<CodedTerm> coded =
        Arrays.stream(terms).map(TermBuffer::coded).collect(Collectors.toUnmodifiableList());
    Labels labels = strata == null ? null : new Labels(List.copyOf(strata.levels()), stratumCodes);
    Block block =
        new Block(
            size,
            dense.columns,
            dense.rows(),
            coded,
            outcomes.outcomes().withVisits(visits == null ? null : visits.visits()),
            labels);
    size = 0;
    return block;
  }

  private void grow() {
    capacity = (int) Math.min(limit, Math.max(FIRST_CAPACITY, 2L * capacity));
    outcomes.grow(capacity);
    dense.grow(capacity);
    if (visits != null) {
      visits.grow(capacity);
    }
    for (TermBuffer term : terms) {
      term.grow(capacity);
    }
    if (strata != null) {
      stratumCodes = Arrays.copyOf(stratumCodes, capacity);
    }
  }

  private ModacException tooWide() {
    TermBuffer widest =
        Collections.max(Arrays.asList(terms), Comparator.comparingLong(TermBuffer::width));
    return new ModacException(
        "The term "
            + widest.describeLevels()
            + ", which takes the model past its limit of "
            + Design.MAX_COLUMNS
            + " columns; merge levels, or leave the term out if it is an identifier.");
  }
}
