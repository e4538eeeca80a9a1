package org.modac.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.modac.solver.internal.design.Design;
import org.modac.solver.internal.design.ResponseRule;
import org.modac.solver.internal.memory.Frame;

/**
 * Complete rows, by column. The model has an intercept and a term for each covariate, in the order
 * added. Instances are immutable, and every array is copied.
 *
 * <p>Each method throws {@link IllegalArgumentException} for an array of another length than the
 * response, a number that is not finite, a null or empty label, or a name that is empty or taken.
 */
public final class Dataset {
  private final double[] response;
  private final Set<String> names;
  private final List<Consumer<Frame>> columns;

  private Dataset(double[] response, Set<String> names, List<Consumer<Frame>> columns) {
    this.response = response;
    this.names = names;
    this.columns = columns;
  }

  /** Starts with the response, of at least one row. A binomial one is a share from 0 to 1. */
  public static Dataset of(double[] response) {
    Arguments.require(response.length > 0, "The response has no rows.");
    return new Dataset(
        Arguments.numbers("The response", response, response.length), Set.of(), List.of());
  }

  /** Returns these rows with a numeric covariate. */
  public Dataset withNumber(String name, double[] values) {
    double[] copy = Arguments.numbers(name, values, rows());
    return with(namesAnd(name), frame -> frame.number(name, copy));
  }

  /** Returns these rows with a factor, whose reference is its first level by code point. */
  public Dataset withFactor(String name, String[] labels) {
    String[] copy = Arguments.labels(name, labels, rows());
    return with(namesAnd(name), frame -> frame.factor(name, copy));
  }

  /** Returns these rows with prior weights as in R's {@code glm}. None may be negative. */
  public Dataset withWeights(double[] weights) {
    double[] copy = Arguments.numbers("The weight", weights, rows());
    Arguments.require(
        Arrays.stream(copy).allMatch(weight -> weight >= 0)
            && Arrays.stream(copy).anyMatch(weight -> weight > 0),
        "No weight may be negative, and one must be positive.");
    return with(names, frame -> frame.weights(copy));
  }

  /** Returns these rows with a known part of the linear predictor, in place of any earlier one. */
  public Dataset withOffset(double[] offset) {
    double[] copy = Arguments.numbers("The offset", offset, rows());
    return with(names, frame -> frame.offset(copy));
  }

  private Set<String> namesAnd(String name) {
    Set<String> more = new HashSet<>(names);
    Arguments.require(
        !name.isEmpty() && !name.equals(Design.CUT) && more.add(name),
        "The name '" + name + "' is empty or taken.");
    return more;
  }

  private Dataset with(Set<String> allNames, Consumer<Frame> column) {
    List<Consumer<Frame>> more = new ArrayList<>(columns);
    more.add(column);
    return new Dataset(response, allNames, more);
  }

  int rows() {
    return response.length;
  }

  Frame toFrame(ResponseRule rule) {
    for (int i = 0; i < response.length; i++) {
      String objection = rule.objection(response[i]);
      if (objection != null) {
        throw new IllegalArgumentException(
            "The " + rule.name() + " response at index " + i + " " + objection + ".");
      }
    }
    Frame frame = new Frame(response);
    columns.forEach(column -> column.accept(frame));
    return frame;
  }
}
