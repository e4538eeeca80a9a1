package org.modac.solver.internal.renewal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.modac.solver.internal.design.Column;
import org.modac.solver.internal.design.Design;
import org.modac.solver.internal.estimate.Basis;
import org.modac.solver.internal.estimate.Solution;
import org.modac.solver.internal.fit.PooledFit;
import org.modac.solver.internal.glm.Family;
import org.modac.solver.internal.glm.RangeSums;
import org.modac.solver.internal.linalg.Symmetric;
import org.modac.solver.internal.newton.StepSize;
import org.modac.solver.internal.summary.Margin;
import org.modac.solver.internal.summary.Summary;

/**
 * Weak normal priors, as summaries of no rows. They only choose the point at which rows are
 * summarised, and are never stored.
 */
final class Priors {
  /** A standard deviation of 2 on the scale of the predictor, for each column. */
  private static final double RIDGE = 0.25;

  /** A standard deviation of 1.4 for a level with less information than {@link #FEW_EVENTS}. */
  private static final double LEVEL_RIDGE = 0.5;

  private static final double FEW_EVENTS = 5;

  /** The information, in events, with which a stratum is drawn towards the pooled estimate. */
  private static final double STRATUM_INFORMATION = 2;

  private Priors() {}

  /** Returns a ridge about a finite solution, which keeps separated coefficients finite. */
  static Summary ridge(Family family, Solution start) {
    Summary like = start.summary();
    Basis basis = start.basis();
    double[] leverage = basis.leverage(like);
    double ridge = RIDGE * StepSize.dispersion(family, like);
    double[][] information = Symmetric.zero(like.columns().size());
    for (int j = 0; j < basis.size(); j++) {
      int at = like.indexOf(basis.model().columns().get(j));
      if (at >= 0 && !start.isDropped(j)) {
        information[at][at] = ridge * leverage[j] * leverage[j];
      }
    }
    return about(start, information);
  }

  /**
   * Returns a small share of the pooled information, about the pooled estimate (Zellner 1986). It
   * does not depend on how the columns are coded.
   */
  static Summary towards(Family family, Solution pooled) {
    Summary like = pooled.summary();
    double unit = RangeSums.in(like.extras()).unit();
    double events = like.workingSquares(0) * unit * unit / StepSize.dispersion(family, like);
    double[][] information = Symmetric.zero(like.columns().size());
    if (events > 0) {
      Symmetric.add(information, STRATUM_INFORMATION / events, like.information());
    }
    return about(pooled, information);
  }

  /**
   * Returns a prior that draws each level with few events towards the mean of its term's levels, or
   * none if there is no such level. Its own estimate would swing widely from day to day, and leave
   * its rows summarised far from where it comes to rest.
   */
  static Optional<Summary> ofThinLevels(PooledFit fit) {
    Family family = fit.family();
    if (family.isLinear() || family.link().hasUnits() || hasAliasedRows(fit)) {
      return Optional.empty();
    }
    Summary like = fit.summary();
    List<Column> columns = like.columns();
    double dispersion = StepSize.dispersion(family, like);
    double[] weights = like.get(Margin.SUM);
    double[][] information = Symmetric.zero(columns.size());
    boolean any = false;
    for (int j = 0; j < columns.size(); j++) {
      Column level = columns.get(j);
      if (isLevel(level) && weights[j] > 0 && like.workingSquares(j) < FEW_EVENTS * dispersion) {
        double[] contrast = new double[columns.size()];
        Arrays.setAll(
            contrast,
            k -> columns.get(k).termKey().equals(level.termKey()) ? -weights[k] / weights[0] : 0);
        contrast[j] += 1;
        Symmetric.addOuter(information, LEVEL_RIDGE * dispersion, contrast);
        any = true;
      } else if (isThinSwitch(like, j, FEW_EVENTS * dispersion)) {
        information[j][j] += LEVEL_RIDGE * dispersion;
        any = true;
      }
    }
    return any
        ? Optional.of(
            new Summary(columns, like.origins(), information, Symmetric.zero(columns.size())))
        : Optional.empty();
  }

  /** Tells whether a column is a number that is 0 or 1, with little information on its effect. */
  private static boolean isThinSwitch(Summary summary, int j, double enough) {
    Column column = summary.columns().get(j);
    if (column.isIndicator() || !column.factors().isEmpty()) {
      return false;
    }
    double[][] information = summary.information();
    double ofMean =
        summary.isProfiled() ? 0 : information[j][0] * information[j][0] / information[0][0];
    return information[j][j] - ofMean < enough && SeparatedRows.marksRows(summary, column);
  }

  private static boolean isLevel(Column column) {
    return column.isIndicator()
        && !column.equals(Column.CONSTANT)
        && !column.factors().contains(Design.CUT);
  }

  /** A prior would give an aliased column a coefficient, and so change those that determine it. */
  private static boolean hasAliasedRows(PooledFit fit) {
    List<Column> columns = fit.solution().basis().model().columns();
    return IntStream.range(0, columns.size())
        .anyMatch(
            j -> fit.convergence().isAliased(j) && fit.summary().indexOf(columns.get(j)) >= 0);
  }

  private static Summary about(Solution centre, double[][] information) {
    Summary like = centre.summary();
    Summary prior =
        new Summary(
            like.columns(), like.origins(), information, Symmetric.zero(information.length));
    prior.set(Margin.POINT, centre.basis().point(centre.estimate()).over(like.columns()));
    return prior;
  }
}
