package org.modac.solver.internal.glm;

/** The linear predictors at which a link gives a mean that a variance allows. */
final class PredictorRange {
  /** The edge of the range is this share of a typical mean away from the limit itself. */
  static final double MARGIN = 1e-5;

  private final Link link;
  private final Variance.Range means;
  private final double typical;

  /** Takes a typical mean, which sets the scale. */
  PredictorRange(Link link, Variance.Range means, double typical) {
    this.link = link;
    this.means = means;
    this.typical = typical;
  }

  double unit() {
    if (!link.hasUnits()) {
      return link.unit();
    }
    return Math.abs(
        link.of(means == Variance.Range.PROBABILITY ? Math.min(typical, 1 - typical) : typical));
  }

  /** Tells whether the mean reaches a limit of its range at a finite η below the valid ones. */
  boolean hasFloor() {
    return link.hasUnits() && means != Variance.Range.REAL;
  }

  /** Tells whether the mean reaches 1 at a finite η. */
  boolean hasCeiling() {
    return means == Variance.Range.PROBABILITY && (link == Link.LOG || link == Link.IDENTITY);
  }

  /** Returns the least η at which a row with this response is evaluated. */
  double lowest(double response, double margin) {
    if (!hasFloor()) {
      return link.withinTails(Double.NEGATIVE_INFINITY);
    }
    // A response far out may have its own mean there, so the edge gives way to it.
    return margin * Math.min(link.of(typical), link.of(response > 0 ? response : typical));
  }

  /** Returns the greatest η at which a row is evaluated. */
  double highest(double margin) {
    if (hasCeiling()) {
      return link.of(1 - margin * (1 - typical));
    }
    return link.withinTails(Double.POSITIVE_INFINITY);
  }
}
