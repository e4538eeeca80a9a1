package org.modac.solver.internal.basis;

import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The functions that depend on all the rows: what each needs from them, and what it computes. */
public enum BasisFunction {
  /** Natural cubic splines. */
  NS {
    @Override
    Curves curves(Basis basis) {
      return new NaturalSplines(
          basis.get(Basis.KNOTS), basis.get(Basis.BOUNDARY), basis.whole(Basis.INTERCEPT) == 1);
    }
  },

  /** B-splines. */
  BS {
    @Override
    Curves curves(Basis basis) {
      return new BSplines(
          basis.get(Basis.KNOTS),
          basis.get(Basis.BOUNDARY),
          basis.whole(Basis.DEGREE),
          basis.whole(Basis.INTERCEPT) == 1);
    }
  },

  /** Powers, or polynomials that are orthonormal over the rows. */
  POLY {
    @Override
    List<String> needs() {
      return List.of(Basis.ALPHA);
    }

    @Override
    int width(Basis basis) {
      return basis.whole(Basis.DEGREE);
    }

    @Override
    Survey.Sample sample(String label, Basis basis) {
      return Survey.Sample.ofAll(label, null, new PowerSums(2 * width(basis)));
    }

    @Override
    Basis settle(Basis basis, Survey.Sample sample) {
      double[][] recurrence = sample.sums.recurrence();
      if (recurrence.length == 0) {
        throw BasisCondition.TOO_FEW_VALUES.refusal(sample.label, width(basis) + 1, basis.argument);
      }
      if (!Arrays.stream(recurrence[1])
          .allMatch(norm -> Double.isFinite(norm) && norm >= Double.MIN_NORMAL)) {
        throw BasisCondition.OUT_OF_RANGE.refusal(sample.label, basis.argument);
      }
      return basis
          .with(Basis.ALPHA, recurrence[0])
          .with(Basis.NORM2, recurrence[1])
          .with(Basis.RANGE, sample.least, sample.greatest);
    }

    @Override
    Curves curves(Basis basis) {
      if (basis.whole(Basis.RAW) == 1) {
        return (x, columns) -> Arrays.setAll(columns, k -> Math.pow(x, k + 1));
      }
      double[] alpha = basis.get(Basis.ALPHA);
      double[] norm2 = basis.get(Basis.NORM2);
      double[] norms = Arrays.stream(norm2).map(Math::sqrt).toArray();
      // The three-term recurrence (Kennedy and Gentle 1980, pages 343-344).
      return (x, columns) -> {
        double before = 0;
        double last = 1;
        for (int k = 0; k < columns.length; k++) {
          double next = (x - alpha[k]) * last - norm2[k + 1] / norm2[k] * before;
          columns[k] = next / norms[k + 2];
          before = last;
          last = next;
        }
      };
    }

    @Override
    String arguments(Basis basis, MathContext digits) {
      return width(basis) + ", raw = TRUE";
    }
  },

  /** Centring, and division by the root mean square about the centre. */
  SCALE {
    @Override
    List<String> needs() {
      return List.of(Basis.CENTER, Basis.SCALE);
    }

    @Override
    int width(Basis basis) {
      return 1;
    }

    @Override
    Survey.Sample sample(String label, Basis basis) {
      return Survey.Sample.ofAll(label, null, new PowerSums(2));
    }

    @Override
    Basis settle(Basis basis, Survey.Sample sample) {
      Basis centred =
          basis.has(Basis.CENTER) ? basis : basis.with(Basis.CENTER, sample.sums.mean());
      if (basis.has(Basis.SCALE)) {
        return centred;
      }
      double squares = sample.sums.squaresAbout(centred.get(Basis.CENTER)[0]);
      if (squares == 0 && sample.least == sample.greatest) {
        throw BasisCondition.CONSTANT.refusal(sample.label, basis.argument);
      }
      if (squares < Double.MIN_NORMAL || Double.isInfinite(squares)) {
        throw BasisCondition.OUT_OF_RANGE.refusal(sample.label, basis.argument);
      }
      return centred.with(Basis.SCALE, Math.sqrt(squares / Math.max(1, sample.count - 1)));
    }

    @Override
    Curves curves(Basis basis) {
      double centre = basis.get(Basis.CENTER)[0];
      double scale = basis.get(Basis.SCALE)[0];
      return (x, columns) -> columns[0] = (x - centre) / scale;
    }

    @Override
    String arguments(Basis basis, MathContext digits) {
      return basis.spell(Basis.CENTER, digits) + ", " + basis.spell(Basis.SCALE, digits);
    }
  },

  /** Intervals of equal length. Once settled it is a cut at given breaks, which is a factor. */
  CUT {
    @Override
    List<String> needs() {
      return List.of(Basis.BREAKS);
    }

    @Override
    int width(Basis basis) {
      return 1;
    }

    @Override
    Survey.Sample sample(String label, Basis basis) {
      return Survey.Sample.ofAll(label, null, null);
    }

    @Override
    Basis settle(Basis basis, Survey.Sample sample) {
      int intervals = basis.whole(Basis.DF);
      double length = sample.greatest - sample.least;
      if (length == 0) {
        throw BasisCondition.CONSTANT.refusal(sample.label, basis.argument);
      }
      if (Double.isInfinite(length)) {
        throw BasisCondition.OUT_OF_RANGE.refusal(sample.label, basis.argument);
      }
      double[] breaks = new double[intervals + 1];
      Arrays.setAll(breaks, i -> sample.least + i * (length / intervals));
      breaks[0] = sample.least - length / CUT_MARGIN_DIVISOR;
      breaks[intervals] = sample.greatest + length / CUT_MARGIN_DIVISOR;
      return basis.with(Basis.BREAKS, breaks);
    }

    @Override
    Curves curves(Basis basis) {
      throw new IllegalStateException("A cut has levels, not curves");
    }

    @Override
    String arguments(Basis basis, MathContext digits) {
      return basis.spell(Basis.BREAKS, digits);
    }
  };

  /** R moves the outer breaks away by a thousandth of the range, to take in the extremes. */
  private static final double CUT_MARGIN_DIVISOR = 1000;

  /** Returns the name in a formula. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  abstract Curves curves(Basis basis);

  // What follows holds for both kinds of spline; the other functions override it.

  /** Returns the parameters that a settled basis has. */
  List<String> needs() {
    return List.of(Basis.KNOTS, Basis.BOUNDARY);
  }

  int width(Basis basis) {
    return basis.has(Basis.KNOTS)
        ? basis.get(Basis.KNOTS).length + widthWithoutKnots(basis)
        : basis.whole(Basis.DF);
  }

  /** Returns the number of columns that a spline has before its first interior knot. */
  public int widthWithoutKnots(Basis basis) {
    return (this == NS ? 1 : basis.whole(Basis.DEGREE)) + basis.whole(Basis.INTERCEPT);
  }

  /** Returns what a pass must collect. As in R, knots come from within a given boundary. */
  Survey.Sample sample(String label, Basis basis) {
    Histogram histogram = basis.has(Basis.KNOTS) ? null : new Histogram();
    if (!basis.has(Basis.BOUNDARY)) {
      return Survey.Sample.ofAll(label, histogram, null);
    }
    double[] boundary = basis.get(Basis.BOUNDARY);
    return new Survey.Sample(label, boundary[0], boundary[1], histogram, null);
  }

  /** Sets every parameter but the interior knots from a sample that is not empty. */
  Basis settle(Basis basis, Survey.Sample sample) {
    if (basis.has(Basis.BOUNDARY)) {
      return basis;
    }
    if (sample.least == sample.greatest) {
      throw BasisCondition.CONSTANT.refusal(sample.label, basis.argument);
    }
    return basis.with(Basis.BOUNDARY, sample.least, sample.greatest);
  }

  /** Returns the arguments after the first, of a call that needs no rows. */
  String arguments(Basis basis, MathContext digits) {
    return (basis.get(Basis.KNOTS).length == 0 ? "" : basis.spell(Basis.KNOTS, digits) + ", ")
        + (this == BS ? basis.spell(Basis.DEGREE, digits) + ", " : "")
        + (basis.whole(Basis.INTERCEPT) == 1 ? "intercept = TRUE, " : "")
        + basis.spell(Basis.BOUNDARY, digits);
  }
}
