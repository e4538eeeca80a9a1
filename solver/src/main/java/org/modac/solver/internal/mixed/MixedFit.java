package org.modac.solver.internal.mixed;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.modac.solver.internal.summary.Summary;

/**
 * What a mixed model estimates beside its fixed effects. It is a view of the extra sums of the
 * fit's pooled summary, and so is stored with it. The random columns are those of the design's
 * random blocks, in order.
 */
public final class MixedFit {
  /** Followed by a column's name: its index, its block, τ's interval, and its covariances. */
  static final String TERM = "random term ";

  /** Followed by a label: a packed {@link GroupEffect}. */
  static final String GROUP = "random group ";

  /** The log-likelihood, the number of parameters beside the coefficients, σ, and the groups. */
  static final String LIKELIHOOD = "random likelihood";

  static final String DEGREES = "random degrees of freedom";
  static final String THETA = "random theta";
  static final String CONFIDENCE = "random confidence";

  // Marks, which hold nothing.
  static final String RESTRICTED = "random restricted";
  static final String SINGULAR = "random singular";
  static final String ABSORBED = "random absorbed";
  static final String UNIFORM = "random uniform";
  static final String ROUGH = "random rough";

  private static final int COVARIANCES = 4;

  private final SortedMap<String, double[]> sums;
  private final List<String> terms;

  private MixedFit(SortedMap<String, double[]> sums) {
    this.sums = sums;
    SortedMap<String, double[]> byName = under(TERM);
    terms =
        byName.keySet().stream()
            .sorted(Comparator.comparingDouble(key -> byName.get(key)[0]))
            .map(key -> key.substring(TERM.length()))
            .collect(Collectors.toUnmodifiableList());
  }

  /** Returns the view of a fit's pooled summary; nothing unless it is that of a mixed model. */
  public static Optional<MixedFit> of(Summary pooled) {
    return pooled.extras().containsKey(LIKELIHOOD)
        ? Optional.of(new MixedFit(pooled.extras()))
        : Optional.empty();
  }

  /** Returns the entries whose keys begin with a prefix, which ends in a space. */
  private SortedMap<String, double[]> under(String prefix) {
    return sums.subMap(prefix, prefix.trim() + '!');
  }

  private double[] term(int column) {
    return sums.get(TERM + terms.get(column));
  }

  /** Returns the names of the random columns, as R gives them. */
  public List<String> terms() {
    return terms;
  }

  /** Returns a column's standard deviation between groups. */
  public double tau(int column) {
    return Math.sqrt(covariance(column, column));
  }

  /** Returns the coverage of τ's intervals. */
  public double confidence() {
    return sums.containsKey(CONFIDENCE) ? sums.get(CONFIDENCE)[0] : Mixed.DEFAULT_CONFIDENCE;
  }

  /** Returns the low end of τ's profile-likelihood interval. */
  public double tauLow(int column) {
    return term(column)[2];
  }

  /** Returns the high end; NaN if the rows set no limit. */
  public double tauHigh(int column) {
    return term(column)[3];
  }

  public double covariance(int first, int second) {
    return term(first)[COVARIANCES + second];
  }

  /** Tells whether two columns' correlation is estimated, rather than zero by the formula. */
  public boolean areCorrelated(int first, int second) {
    return term(first)[1] == term(second)[1];
  }

  /** Returns the correlation; NaN if one of the variances is zero. */
  public double correlation(int first, int second) {
    return Math.max(-1, Math.min(1, covariance(first, second) / (tau(first) * tau(second))));
  }

  /** Returns lme4's {@code logLik}. */
  public double logLikelihood() {
    return sums.get(LIKELIHOOD)[0];
  }

  /** Returns the number of parameters, beside the fixed effects, that the AIC counts. */
  public int varianceParameters() {
    return (int) sums.get(LIKELIHOOD)[1];
  }

  /** Returns the residual standard deviation; 1 unless the response is Gaussian. */
  public double sigma() {
    return sums.get(LIKELIHOOD)[2];
  }

  public int groupCount() {
    return (int) sums.get(LIKELIHOOD)[3];
  }

  /** Tells whether the likelihood is REML's, rather than Laplace's approximation. */
  public boolean isRestricted() {
    return sums.containsKey(RESTRICTED);
  }

  /** Tells whether a variance is zero or a correlation ±1, as lme4's {@code isSingular}. */
  public boolean isSingular() {
    return sums.containsKey(SINGULAR);
  }

  /** Tells whether the fixed terms tell all groups apart, so that the variances are set to zero. */
  boolean isAbsorbed() {
    return sums.containsKey(ABSORBED);
  }

  /** Returns a negative binomial's estimated θ; infinite if the counts are Poisson's. */
  public OptionalDouble theta() {
    return sums.containsKey(THETA)
        ? OptionalDouble.of(1 / sums.get(THETA)[0])
        : OptionalDouble.empty();
  }

  /**
   * Returns the degrees of freedom of a fixed coefficient's t statistic (Satterthwaite 1946), as
   * lmerTest gives them; nothing where the statistic is z.
   */
  public OptionalDouble degreesOfFreedom(int coefficient) {
    return isRestricted()
        ? OptionalDouble.of(sums.get(DEGREES)[coefficient])
        : OptionalDouble.empty();
  }

  /** Unpacks each group's effects, by its label. */
  public SortedMap<String, GroupEffect> groups() {
    SortedMap<String, GroupEffect> groups = new TreeMap<>();
    under(GROUP)
        .forEach(
            (key, packed) ->
                groups.put(
                    key.substring(GROUP.length()), GroupEffect.unpack(packed, terms.size())));
    return groups;
  }
}
