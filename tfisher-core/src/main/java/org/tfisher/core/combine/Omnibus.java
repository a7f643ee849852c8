package org.tfisher.core.combine;

/** How oTFisher turns its statistic, the smallest p-value over the grid, into a p-value. */
public enum Omnibus {
  /** The statistic's true null distribution, to within 1%. */
  EXACT,
  /**
   * The paper's multivariate normal approximation. Its small p-values are far too small: use it
   * only to reproduce other programs.
   */
  MVN
}
