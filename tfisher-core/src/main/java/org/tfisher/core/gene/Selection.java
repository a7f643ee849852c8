package org.tfisher.core.gene;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.tfisher.core.math.Vectors;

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

  // A variant under the floor can be spared only if the kept ones leave more of it than this.
  private static final double OWN_SHARE = 0.6;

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
      spareOne(i -> 1);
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
      double variance = shareLeft(i, kept, count, factor, column);
      if (Double.isNaN(variance)) {
        dropped[i] = DropReason.UNKNOWN_COVARIANCE;
        continue;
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
    int all = count;
    spareOne(i -> shareLeft(i, kept, all, factor, column));
    return least;
  }

  /**
   * Returns the share of a variant's variance that the first so many kept ones leave, or NaN if a
   * correlation is unknown. The variant's column of the Cholesky factor is left in {@code column}.
   */
  private double shareLeft(int variant, int[] kept, int count, double[] factor, double[] column) {
    for (int k = 0; k < count; k++) {
      column[k] = correlation.get(variant, kept[k]);
      if (Double.isNaN(column[k])) {
        return Double.NaN;
      }
    }
    algebra.solveTransposed(count, factor, column);
    double share = 1;
    for (int k = 0; k < count; k++) {
      share -= column[k] * column[k];
    }
    return share;
  }

  /**
   * Takes back the most informative variant under the floor, if most of its variance is its own.
   *
   * <p>The floor guards against adding up many scores that rest on a few samples each, and often on
   * the same ones. A single such score has a valid p-value, and may be the whole finding: six
   * carriers, all affected.
   */
  private void spareOne(IntToDoubleFunction shareLeft) {
    int best = -1;
    double most = 0;
    for (int i = 0; i < dropped.length; i++) {
      if (dropped[i] == DropReason.LOW_INFORMATION && sd[i] * sd[i] > most) {
        double share = shareLeft.applyAsDouble(i);
        // Of equals the first stays, whatever the rounding.
        if (share > OWN_SHARE && share * sd[i] * sd[i] > most * (1 + 1e-9)) {
          best = i;
          most = share * sd[i] * sd[i];
        }
      }
    }
    if (best >= 0) {
      dropped[best] = null;
    }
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
    return Vectors.where(dropped.length, i -> dropped[i] == null);
  }

  /** Returns why each variant was left out, or null for one that was kept. */
  @Nullable DropReason[] dropped() {
    return dropped.clone();
  }
}
