package org.tfisher.core.gene;

import org.jspecify.annotations.Nullable;

/**
 * The covariance of a gene's scores. Traits that share one share its selection and whitening, which
 * are worked out when first needed. Not for several threads.
 */
public final class Covariance {
  /** The kept variants and their whitening, or the reason that there are none. */
  record Decorrelation(
      GeneStatus status,
      @Nullable DropReason[] dropped,
      int[] kept,
      @Nullable Whitening whitening) {}

  private final double[] sd;
  private final Correlation correlation;
  private final SelectionRule rule;
  private @Nullable Decorrelation decorrelation;

  /** Takes the scores' positive standard deviations, all 1 for z-scores, in genomic order. */
  public Covariance(double[] sd, Correlation correlation, SelectionRule rule) {
    this.sd = sd;
    this.correlation = correlation;
    this.rule = rule;
  }

  /** Returns the number of variants. */
  public int size() {
    return sd.length;
  }

  /** Returns one score's standard deviation. */
  public double sd(int i) {
    return sd[i];
  }

  /** Returns the correlation. */
  public Correlation correlation() {
    return correlation;
  }

  Decorrelation decorrelation(LinearAlgebra algebra) {
    if (decorrelation == null) {
      decorrelation = decorrelate(algebra);
    }
    return decorrelation;
  }

  private Decorrelation decorrelate(LinearAlgebra algebra) {
    Selection selection = new Selection(correlation, sd, rule, algebra);
    int[] kept = selection.kept();
    GeneStatus status = GeneStatus.OK;
    Whitening whitening = null;
    if (!selection.isConsistent()) {
      status = GeneStatus.NOT_POSITIVE_DEFINITE;
    } else if (kept.length == 0) {
      status = GeneStatus.NO_USABLE_VARIANTS;
    } else {
      try {
        whitening = new Whitening(correlation, sd, kept, rule.shrinkage(), algebra);
      } catch (ArithmeticException e) {
        status = GeneStatus.NUMERICAL_FAILURE;
      }
    }
    return new Decorrelation(status, selection.dropped(), kept, whitening);
  }
}
