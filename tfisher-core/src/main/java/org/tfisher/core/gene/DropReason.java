package org.tfisher.core.gene;

import java.util.Locale;

/** Why a variant of a gene was left out of its test. */
public enum DropReason {
  /** The gene's definition names it, but the input does not have it. */
  NOT_IN_INPUT,
  /** Its score or variance is missing or infinite. */
  NO_STATISTIC,
  /** Its variance is 0. */
  NO_VARIANCE,
  /** A frequency filter is set and its frequency is missing. */
  NO_FREQUENCY,
  BELOW_MIN_MAC,
  ABOVE_MAX_MAF,
  /** The covariance file has no row for it. */
  NO_COVARIANCE,
  /** The covariance file lists another number of alleles at its position. */
  AMBIGUOUS_SITE,
  /** Its covariance with a kept variant is missing, or beyond the stored window. */
  UNKNOWN_COVARIANCE,
  /** The variants kept before it determine it. */
  REDUNDANT,
  /** It brought the correlation's smallest eigenvalue down to the level of rounding. */
  ILL_CONDITIONED,
  /** Nothing is wrong with it, but its gene has no p-value. */
  GENE_NOT_TESTED;

  /** Returns the name used in the output. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
