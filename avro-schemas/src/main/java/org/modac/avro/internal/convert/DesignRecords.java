package org.modac.avro.internal.convert;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.modac.avro.internal.records.FitRecord;
import org.modac.avro.internal.records.VariableRecord;
import org.modac.solver.internal.design.Design;
import org.modac.solver.internal.design.Term;
import org.modac.solver.internal.design.Variable;

/** Converts the right-hand side of a formula to and from Avro. */
public final class DesignRecords {
  private DesignRecords() {}

  public static List<List<VariableRecord>> termsOf(Design design) {
    return design.terms().stream()
        .map(
            term ->
                term.variables().stream()
                    .map(
                        variable ->
                            new VariableRecord(
                                variable.label(),
                                SummaryRecords.key(variable.kind()),
                                variable.levelOrder()))
                    .collect(Collectors.toList()))
        .collect(Collectors.toList());
  }

  public static Design designOf(FitRecord fit) {
    List<Term> terms = new ArrayList<>();
    for (List<VariableRecord> term : fit.getTerms()) {
      terms.add(
          new Term(
              term.stream()
                  .map(
                      variable ->
                          new Variable(
                              variable.getLabel(),
                              Variable.Kind.valueOf(variable.getKind().toUpperCase(Locale.ROOT)),
                              variable.getLevelOrder()))
                  .collect(Collectors.toList())));
    }
    return new Design(fit.getIntercept(), terms);
  }
}
