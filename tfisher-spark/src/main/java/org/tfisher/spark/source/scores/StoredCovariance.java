package org.tfisher.spark.source.scores;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tfisher.core.gene.Correlation;
import org.tfisher.core.gene.DropReason;
import org.tfisher.core.gene.GeneStatus;
import org.tfisher.core.math.Vectors;
import org.tfisher.io.score.Score;
import org.tfisher.spark.diagnostics.Counters;
import org.tfisher.spark.diagnostics.Warning;

/**
 * A gene's covariance as its file gives it. Producers scale it in different ways, so only the
 * correlation is taken from it, and its diagonal serves to check that it belongs to the scores.
 */
final class StoredCovariance {
  // Relative differences. Six digits stay well within the first; the second allows for a producer
  // that leaves the covariates out of its covariance.
  private static final double AGREEMENT = 1e-3;
  private static final double MISMATCH = 0.1;

  private final double[] values;
  private final BitSet listed = new BitSet();

  /** Starts with every entry at the value that an unlisted pair has. */
  StoredCovariance(int size, double unlisted) {
    values = new double[index(size, 0)];
    Arrays.fill(values, unlisted);
  }

  private static int index(int i, int j) {
    int row = Math.max(i, j);
    return Math.toIntExact((long) row * (row + 1) / 2 + Math.min(i, j));
  }

  double get(int i, int j) {
    return values[index(i, j)];
  }

  boolean isListed(int i, int j) {
    return listed.get(index(i, j));
  }

  /**
   * Stores an entry. Returns false if it is there already with another value.
   *
   * @param scale the size of a perfect correlation between the two
   */
  boolean put(int i, int j, double value, double scale) {
    int at = index(i, j);
    if (!listed.get(at)) {
      listed.set(at);
      values[at] = value;
      return true;
    }
    double known = values[at];
    boolean same =
        Math.abs(known - value) <= 1e-5 * Math.abs(value) + 1e-9 * scale
            || (Double.isNaN(known) && Double.isNaN(value));
    if (same) {
      // Whichever came first, the same one stays.
      values[at] = Math.max(known, value);
    }
    return same;
  }

  /** Returns the indices that have no reason to be dropped. */
  static int[] remaining(@Nullable DropReason[] dropped) {
    return Vectors.where(dropped.length, i -> dropped[i] == null);
  }

  /**
   * Returns the largest |ln(stored variance / variance)|; infinite for one that is not positive.
   */
  static double misfit(double[] ratios) {
    return Arrays.stream(ratios)
        .map(ratio -> ratio > 0 ? Math.abs(Math.log(ratio)) : Double.POSITIVE_INFINITY)
        .max()
        .orElse(0);
  }

  /**
   * Checks the diagonal, and scales the entries to correlations.
   *
   * @param ratios stored variance over the score's variance, where both are known
   * @param entries the covariance, with its diagonal, by the index of the scores
   */
  static LdSource.Linked toCorrelation(
      String gene,
      List<Score> scores,
      @Nullable DropReason[] dropped,
      double[] ratios,
      Correlation.Entries entries,
      Counters counters) {
    if (misfit(ratios) > AGREEMENT) {
      // A factor common to all, such as another trait's variance, leaves the correlation right.
      double median = Arrays.stream(ratios).sorted().toArray()[ratios.length / 2];
      if (!(median > 0)
          || misfit(Arrays.stream(ratios).map(r -> r / median).toArray()) > MISMATCH) {
        return LdSource.Linked.unlinked(GeneStatus.COVARIANCE_MISMATCH, scores.size());
      }
      counters.warn(Warning.DIAGONAL_DIFFERS, gene);
    }
    int[] kept = remaining(dropped);
    double[] sd = Arrays.stream(kept).mapToDouble(i -> Math.sqrt(entries.at(i, i))).toArray();
    return new LdSource.Linked(
        GeneStatus.OK,
        dropped,
        Correlation.of(kept.length, (i, j) -> entries.at(kept[i], kept[j]) / sd[i] / sd[j]));
  }
}
