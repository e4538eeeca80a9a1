package org.modac.solver.internal.fit;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.modac.solver.internal.design.Column;
import org.modac.solver.internal.design.Design;
import org.modac.solver.internal.design.ModelColumns;
import org.modac.solver.internal.design.ResponseRule;
import org.modac.solver.internal.glm.Family;
import org.modac.solver.internal.linalg.Vectors;
import org.modac.solver.internal.pass.Likelihood;
import org.modac.solver.internal.pass.Passes;
import org.modac.solver.internal.summary.Margin;
import org.modac.solver.internal.summary.Point;
import org.modac.solver.internal.summary.Summaries;
import org.modac.solver.internal.summary.Summary;
import org.modac.solver.internal.summary.Total;

/**
 * Finds the rows that cannot be fitted on their own, and summarises them at a model without slopes.
 * Refinement would lead them to an infinite estimate, where their summary is zero.
 */
public final class NullSummaries {
  private final FitOptions options;
  private final Family family;
  private final Design design;
  private final Passes passes;
  private final Summaries first;
  private final Summary all;

  /** Null until they are needed, since they cost a pass. */
  private Summary moments;

  /** Takes the rows and the result of the first pass over them. */
  public NullSummaries(FitOptions options, Design design, Passes passes, Summaries first) {
    this.options = options;
    this.design = design;
    this.passes = passes;
    this.first = first;
    family = options.family;
    all = first.pooled();
  }

  /** Tells whether there is no event, one response in all rows, or no factor with two levels. */
  public boolean lacksVariation() {
    if (all.get(Total.ROWS) == 0) {
      return false;
    }
    if (Shortfall.isAllCensored(family, all)
        || (columns().columns().isEmpty() && !columns().constantFactors().isEmpty())) {
      return true;
    }
    boolean everyBlock = all.get(Total.DEGENERATE_BLOCKS) > 0 && isConstantInEveryBlock();
    return everyBlock
        && !Scheme.of(family).hasFiniteEstimates()
        && Shortfall.constantResponse(family, hasIntercept() ? moments() : all).isPresent();
  }

  private boolean isConstantInEveryBlock() {
    // A block whose weights are all zero is not counted as degenerate.
    return all.get(Total.BLOCKS) - all.get(Total.DEGENERATE_BLOCKS)
        <= all.get(Total.ZERO_WEIGHT_ROWS);
  }

  /**
   * Tells whether there are fewer rows than coefficients. Counts in a table are not meant: its
   * empty cells add coefficients, and yet the others have estimates and standard errors.
   */
  public boolean lacksRows() {
    double rows = all.get(Total.ROWS);
    List<Column> columns = rows == 0 ? List.of() : columns().columns();
    if (rows >= columns.size()
        || options.lasso.ridge > 0
        || Scheme.of(family).hasFiniteEstimates()) {
      return false;
    }
    if (family.countsTrials()) {
      return all.get(Margin.SUM)[0] < 2 * rows;
    }
    if (family.estimatesDispersion()) {
      return FirstPass.solutionOf(design, first).rank() >= rows;
    }
    return !hasIntercept() || !columns.stream().allMatch(Column::isIndicator);
  }

  private ModelColumns columns() {
    return ModelColumns.of(design, all.columns());
  }

  /** Tells whether the response is of a kind whose null model is a single intercept. */
  private boolean hasIntercept() {
    return family.form() == ResponseRule.Form.NUMBER || family.form() == ResponseRule.Form.BINARY;
  }

  private Summary moments() {
    moments = moments == null ? passes.run(ConstantWeights.moments(family)).pooled() : moments;
    return moments;
  }

  /** Returns the summaries of all rows and of each stratum or group. */
  public Summaries summarise() {
    if (family.isQuadratic()) {
      return first;
    }
    Point point = nullPoint();
    Likelihood likelihood = Scheme.of(family).nullLikelihood(options, design, all, passes);
    Summary pooled = likelihood.pooled(point);
    likelihood.addMeat(pooled, point);
    pooled.set(Total.ZERO_WEIGHT_ROWS, all.get(Total.ZERO_WEIGHT_ROWS));
    Map<String, Summary> strata = likelihood.startingStrata(Map.of());
    if (!Scheme.of(family).sortsRows() && !first.strata().isEmpty()) {
      strata =
          likelihood.strata(
              first.strata().keySet().stream()
                  .collect(Collectors.toMap(label -> label, label -> point)));
    }
    Summaries summaries = new Summaries();
    summaries.add(Summaries.POOLED, pooled);
    strata.forEach(
        (label, summary) -> {
          if (!label.equals(Summaries.POOLED) && summary.get(Total.ROWS) > 0) {
            summaries.add(label, summary);
          }
        });
    if (hasIntercept()) {
      summaries.byKey().values().forEach(summary -> ConstantWeights.mark(summary, moments()));
    }
    return summaries;
  }

  /** Returns the null model, kept finite by half a row more of each outcome. */
  private Point nullPoint() {
    double rows = all.get(Total.ROWS);
    double[] point = new double[all.columns().size()];
    if (hasIntercept()) {
      point[0] = ConstantWeights.ownIntercept(family, moments(), rows);
    }
    int levels = family.levels().size();
    for (int cut = 0; cut < design.cuts().size(); cut++) {
      double below =
          Vectors.sum(all.responseSums(), cut + 1) / Vectors.sum(all.responseSums(), levels);
      point[all.indexOf(Design.cutAbove(design.cuts().get(cut)))] =
          -family.link().of((below * rows + 0.5 * (cut + 1)) / (rows + 0.5 * levels));
    }
    return new Point(all.means(), List.copyOf(all.columns()), point);
  }
}
