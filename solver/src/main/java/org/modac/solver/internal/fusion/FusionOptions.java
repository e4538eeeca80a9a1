package org.modac.solver.internal.fusion;

import java.io.Serializable;
import java.util.function.Consumer;
import org.modac.solver.internal.condition.Setting;

/** The fusion penalty, and how its λ is chosen. */
public final class FusionOptions implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Higher powers of a tiny difference would overflow. */
  private static final int MAX_POWER = 5;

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
    FusionCondition.CONCAVITY_TOO_SMALL.unless(shape != Shape.SCAD || concavity > 2);
  }

  public static FusionOptions withDefaults() {
    return new FusionOptions(new Choices());
  }

  public FusionOptions withShape(Shape value) {
    return with(next -> next.shape = value);
  }

  public FusionOptions withConcavity(double value) {
    FusionCondition.CONCAVITY_TOO_SMALL.unless(value > 1 && Double.isFinite(value));
    return with(next -> next.concavity = value);
  }

  public FusionOptions withLambda(double value) {
    Setting.FUSION_LAMBDA.requireNonNegative(value);
    return with(next -> next.lambda = value);
  }

  public FusionOptions withCriterion(Criterion value) {
    return with(next -> next.criterion = value);
  }

  public FusionOptions withEbicGamma(double value) {
    Setting.EBIC_GAMMA.requireNonNegative(value);
    return with(next -> next.ebicGamma = value);
  }

  public FusionOptions withModelSpace(ModelSpace value) {
    return with(next -> next.modelSpace = value);
  }

  public FusionOptions withAdaptivePower(double value) {
    Setting.ADAPTIVE_POWER.requireBetween(value, 0, MAX_POWER);
    return with(next -> next.adaptivePower = value);
  }

  public FusionOptions withRangePower(double value) {
    Setting.RANGE_POWER.requireBetween(value, 0, MAX_POWER);
    return with(next -> next.rangePower = value);
  }

  public FusionOptions withSparsity(double value) {
    Setting.SPARSITY.requireNonNegative(value);
    return with(next -> next.sparsity = value);
  }

  public FusionOptions withGrouping(Grouping value) {
    return with(next -> next.grouping = value);
  }

  public boolean isMarginal() {
    return criterion == Criterion.MARGINAL;
  }

  public boolean hasFixedLambda() {
    return !Double.isNaN(lambda);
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
