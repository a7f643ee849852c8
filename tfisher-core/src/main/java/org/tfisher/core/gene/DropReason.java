package org.tfisher.core.gene;

import java.util.Locale;

/** Why a variant of a gene was left out of its test. */
public enum DropReason {
  /** The gene's definition names it, but the input does not have it. */
  NOT_IN_INPUT,
  /** --exclude names it, or --extract does not. */
  EXCLUDED,
  /** Its record has no GT, DS or GP, or not the one asked for. */
  NO_GENOTYPES,
  /** Its record holds genotypes of a kind that cannot be tested. */
  UNSUPPORTED_ENCODING,
  /** Someone has more than two copies of its chromosome. */
  UNSUPPORTED_PLOIDY,
  /** The genotype file has it more than once, with different calls. */
  CONFLICTING_REPEAT,
  ABOVE_MAX_MISSING,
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
  /** The reference panel lacks it, or has other alleles there. */
  NOT_IN_PANEL,
  /** It is too rare in the panel to give a correlation. */
  RARE_IN_PANEL,
  /** It cannot be told from another variant of the covariance file or the panel. */
  AMBIGUOUS_SITE,
  /** It is an A/T or C/G site, and other sites show that the strands differ. */
  AMBIGUOUS_STRAND,
  /** Its covariance with a kept variant is missing, or beyond the stored window. */
  UNKNOWN_COVARIANCE,
  /** It is tested as part of the gene's collapsed variant. */
  COLLAPSED,
  /** The covariates, or the variants conditioned on, determine it. */
  EXPLAINED_BY_COVARIATES,
  /** What the variants kept before it leave of it is too little for a calibrated p-value. */
  LOW_INFORMATION,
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
