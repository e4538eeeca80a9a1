package org.modac.solver.internal.block;

/** Whose row each row of a block is, and from when. */
public final class Visits {
  /** In sorted rows a subject's are adjacent, and the codes have no names. */
  public final Labels subjects;

  /** All zero if the rows have no times. */
  public final double[] times;

  public Visits(Labels subjects, double[] times) {
    this.subjects = subjects;
    this.times = times;
  }

  /** Returns the row after the last of the subject whose rows begin at {@code first}. */
  public int endOf(int first, int size) {
    int end = first + 1;
    while (end < size && subjects.codes[end] == subjects.codes[first]) {
      end++;
    }
    return end;
  }
}
