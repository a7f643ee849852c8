package org.tfisher.core.power;

/**
 * What makes one truncation better than another. Delta is what the alternative adds to the mean of
 * one term of W / 2; V0 and V1 are that term's null and alternative variances.
 */
public enum Criterion {
  /** The exact power. */
  POWER,
  /** Asymptotic power efficiency, (z sqrt(V0) - sqrt(n) Delta) / sqrt(V1). Smaller is better. */
  APE,
  /** Asymptotic power rate, Delta / sqrt(V1). */
  APR,
  /** The paper's Bahadur efficiency, Delta^2 / V0, or 0 where Delta is negative. */
  BE
}
