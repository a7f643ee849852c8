package org.tfisher.core.gene;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The variants of a gene that can be whitened together. It is made from the covariance alone, so it
 * cannot depend on the scores.
 */
final class Selection {
  /** A conditional variance below minus this calls for a closer look. */
  private static final double ROUNDING = 1e-3;

  /** Below this, an eigenvalue of a correlation stored to six digits is mostly rounding. */
  private static final double MIN_EIGENVALUE = 1e-5;

  // Rounding explains neither an |r| above the first nor an eigenvalue below the second.
  private static final double MAX_CORRELATION = 1.01;
  private static final double MOST_NEGATIVE_EIGENVALUE = -0.1;

  private final Correlation correlation;
  private final double[] sd;
  private final SelectionRule rule;
  private final LinearAlgebra algebra;
  private final @Nullable DropReason[] dropped;
  private final boolean consistent;

  Selection(Correlation correlation, double[] sd, SelectionRule rule, LinearAlgebra algebra) {
    this.sd = sd;
    this.rule = rule;
    this.correlation = correlation;
    this.algebra = algebra;
    dropped = new DropReason[correlation.size()];
    if (correlation.isIndependent()) {
      Arrays.setAll(dropped, i -> fault(i, 1));
      consistent = true;
      return;
    }
    double leastVariance = skipDependent();
    consistent =
        correlation.strongest() <= MAX_CORRELATION
            && (leastVariance > -ROUNDING || isNearlySemidefinite());
    if (consistent) {
      dropIllConditioned();
    }
  }

  /** A Cholesky factorisation that skips. Returns the least conditional variance that it met. */
  private double skipDependent() {
    int n = correlation.size();
    double[] factor = new double[Math.toIntExact((long) n * (n + 1) / 2)];
    double[] column = new double[n];
    int[] kept = new int[n];
    int count = 0;
    int filled = 0;
    double least = 1;
    for (int i = 0; i < n; i++) {
      boolean known = true;
      for (int k = 0; k < count; k++) {
        column[k] = correlation.get(i, kept[k]);
        known &= !Double.isNaN(column[k]);
      }
      if (!known) {
        dropped[i] = DropReason.UNKNOWN_COVARIANCE;
        continue;
      }
      algebra.solveTransposed(count, factor, column);
      double variance = 1;
      for (int k = 0; k < count; k++) {
        variance -= column[k] * column[k];
      }
      least = Math.min(least, variance);
      dropped[i] = fault(i, variance);
      if (dropped[i] == null) {
        column[count] = Math.sqrt(variance);
        kept[count++] = i;
        System.arraycopy(column, 0, factor, filled, count);
        filled += count;
      }
    }
    return least;
  }

  private @Nullable DropReason fault(int i, double shareLeft) {
    if (!(shareLeft > rule.minShare())) {
      return DropReason.REDUNDANT;
    }
    return shareLeft * sd[i] * sd[i] < rule.floor() ? DropReason.LOW_INFORMATION : null;
  }

  private boolean isNearlySemidefinite() {
    return eigenvaluesExceed(correlation.mutuallyKnown(), MOST_NEGATIVE_EIGENVALUE);
  }

  private void dropIllConditioned() {
    for (int[] kept = kept(); !eigenvaluesExceed(kept, MIN_EIGENVALUE); kept = kept()) {
      int n = kept.length;
      // The diagonal holds the conditional standard deviations. Should rounding stop the
      // factorisation, the pivot at fault is left there and is not positive.
      double[] factor = correlation.submatrix(kept, 0);
      algebra.cholesky(n, factor);
      int weakest = n - 1;
      for (int k = n - 2; k > 0; k--) {
        // Of equals, the last goes.
        if (factor[k * n + k] < factor[weakest * n + weakest] - 1e-9) {
          weakest = k;
        }
      }
      dropped[kept[weakest]] = DropReason.ILL_CONDITIONED;
    }
  }

  /** R - bound I has a Cholesky factor just when all eigenvalues of R exceed the bound. */
  private boolean eigenvaluesExceed(int[] indices, double bound) {
    return indices.length == 0
        || algebra.cholesky(indices.length, correlation.submatrix(indices, -bound));
  }

  /** Returns false if no rounding of a true correlation matrix could give this one. */
  boolean isConsistent() {
    return consistent;
  }

  int[] kept() {
    return IntStream.range(0, dropped.length).filter(i -> dropped[i] == null).toArray();
  }

  /** Returns why each variant was left out, or null for one that was kept. */
  @Nullable DropReason[] dropped() {
    return dropped.clone();
  }
}
