package org.tfisher.core.gene;

import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.tfisher.core.math.Normal;

/** Turns a p-value back into a z-score. */
public final class NormalScore {
  private NormalScore() {}

  /** Returns the z from 0 up whose two-sided p-value has this logarithm, however small. */
  public static double of(double logP) {
    return logP > -600
        ? 0.0 - Normal.quantile(Math.exp(logP) / 2)
        : new BrentSolver(1e-10)
            .solve(200, z -> Normal.logTwoSided(z) - logP, 0, Math.sqrt(-2 * logP) + 1);
  }
}
