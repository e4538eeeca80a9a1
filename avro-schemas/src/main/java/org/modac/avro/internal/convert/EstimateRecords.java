package org.modac.avro.internal.convert;

import static org.modac.avro.internal.convert.SummaryRecords.boxed;
import static org.modac.avro.internal.convert.SummaryRecords.unboxed;

import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import org.modac.avro.internal.records.EstimateRecord;
import org.modac.solver.internal.summary.PassEstimate;

/** Converts the estimate of a pass to and from Avro, without losing a digit. */
public final class EstimateRecords {
  private EstimateRecords() {}

  public static EstimateRecord toRecord(PassEstimate estimate) {
    return new EstimateRecord(
        estimate.terms,
        boxed(estimate.coefficients),
        boxed(estimate.variances),
        boxed(estimate.point),
        boxed(estimate.step),
        estimate.decrement,
        indices(estimate.fixed),
        indices(estimate.dropped),
        estimate.smallestShare);
  }

  public static PassEstimate fromRecord(EstimateRecord record) {
    return new PassEstimate(
        record.getTerms(),
        unboxed(record.getCoefficients()),
        unboxed(record.getVariances()),
        unboxed(record.getPoint()),
        unboxed(record.getStep()),
        record.getDecrement(),
        bits(record.getFixed()),
        bits(record.getDropped()),
        record.getSmallestShare());
  }

  private static List<Integer> indices(BitSet bits) {
    return bits.stream().boxed().collect(Collectors.toList());
  }

  private static BitSet bits(List<Integer> indices) {
    BitSet bits = new BitSet();
    indices.forEach(bits::set);
    return bits;
  }
}
