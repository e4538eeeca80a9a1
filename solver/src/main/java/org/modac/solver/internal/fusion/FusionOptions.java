package org.modac.solver.internal.fusion;

import java.io.Serializable;
import java.util.function.Consumer;
import org.modac.solver.internal.usage.UsageException;

/** The fusion penalty, and how its λ is chosen. */
public final class FusionOptions implements Serializable {
  private static final long serialVersionUID = 1L;

  public final Shape shape;

  /** The a of SCAD and MCP. The lasso ignores it. */
  public final double concavity;

  /** The one λ to solve for; NaN for a whole path. */
  public final double lambda;

  public final Criterion criterion;
  public final double ebicGamma;
  public final ModelSpace modelSpace;
  public final double adaptivePower;
  public final double rangePower;
  public final double sparsity;
  public final Grouping grouping;

  private final Choices choices;

  /** What was asked for. NaN leaves a value to the shape, whichever of the two is set first. */
  private static final class Choices implements Serializable {
    private static final long serialVersionUID = 1L;
    double concavity = Double.NaN;
    double adaptivePower = Double.NaN;
    Shape shape = Shape.LASSO;
    double lambda = Double.NaN;
    Criterion criterion = Criterion.EBIC;
    double ebicGamma = 1;
    ModelSpace modelSpace = ModelSpace.BY_COLUMN;
    double rangePower = 1;
    double sparsity;
    Grouping grouping = Grouping.PATH;
  }

  private FusionOptions(Choices choices) {
    this.choices = choices;
    shape = choices.shape;
    concavity = Double.isNaN(choices.concavity) ? shape.usualConcavity : choices.concavity;
    lambda = choices.lambda;
    criterion = choices.criterion;
    ebicGamma = choices.ebicGamma;
    modelSpace = choices.modelSpace;
    double usualPower = shape == Shape.LASSO ? 1 : 0.5;
    adaptivePower = Double.isNaN(choices.adaptivePower) ? usualPower : choices.adaptivePower;
    rangePower = choices.rangePower;
    sparsity = choices.sparsity;
    grouping = choices.grouping;
    UsageException.require(
        shape != Shape.SCAD || concavity > 2, "--concavity must be above 2 for SCAD.");
  }

  public static FusionOptions withDefaults() {
    return new FusionOptions(new Choices());
  }

  public FusionOptions withShape(Shape value) {
    return with(next -> next.shape = value);
  }

  public FusionOptions withConcavity(double value) {
    UsageException.require(
        value > 1 && Double.isFinite(value),
        "--concavity must be a number above 1 for MCP, or above 2 for SCAD.");
    return with(next -> next.concavity = value);
  }

  public FusionOptions withLambda(double value) {
    requireSize(value, "--fusion-lambda");
    return with(next -> next.lambda = value);
  }

  public FusionOptions withCriterion(Criterion value) {
    return with(next -> next.criterion = value);
  }

  public FusionOptions withEbicGamma(double value) {
    requireSize(value, "--ebic-gamma");
    return with(next -> next.ebicGamma = value);
  }

  public FusionOptions withModelSpace(ModelSpace value) {
    return with(next -> next.modelSpace = value);
  }

  public FusionOptions withAdaptivePower(double value) {
    requirePower(value, "--adaptive-power");
    return with(next -> next.adaptivePower = value);
  }

  public FusionOptions withRangePower(double value) {
    requirePower(value, "--range-power");
    return with(next -> next.rangePower = value);
  }

  public FusionOptions withSparsity(double value) {
    requireSize(value, "--sparsity");
    return with(next -> next.sparsity = value);
  }

  public FusionOptions withGrouping(Grouping value) {
    return with(next -> next.grouping = value);
  }

  public boolean hasFixedLambda() {
    return !Double.isNaN(lambda);
  }

  private static void requireSize(double value, String option) {
    UsageException.require(
        value >= 0 && Double.isFinite(value), option + " must be a number of at least 0.");
  }

  /** Higher powers of a tiny difference would overflow. */
  private static void requirePower(double value, String option) {
    UsageException.require(value >= 0 && value <= 5, option + " must lie between 0 and 5.");
  }

  private FusionOptions with(Consumer<Choices> change) {
    Choices next = new Choices();
    next.concavity = choices.concavity;
    next.adaptivePower = choices.adaptivePower;
    next.shape = shape;
    next.lambda = lambda;
    next.criterion = criterion;
    next.ebicGamma = ebicGamma;
    next.modelSpace = modelSpace;
    next.rangePower = rangePower;
    next.sparsity = sparsity;
    next.grouping = grouping;
    change.accept(next);
    return new FusionOptions(next);
  }
}
