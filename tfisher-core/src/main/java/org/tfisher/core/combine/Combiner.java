package org.tfisher.core.combine;

import java.io.Serializable;
import java.util.List;
import java.util.function.Predicate;
import org.tfisher.core.Internal;

/**
 * A member of the {@link Family}: it turns any number of independent p-values into one. Immutable
 * and safe to share between threads.
 */
public sealed interface Combiner extends Serializable permits TFisher, RankProduct {
  /** Returns the grid, in the order of {@link Combination#tests}. */
  List<GridPoint> points();

  /** Combines p-values given as natural logarithms, so that they can be of any size. */
  Combination combineLogs(double... logP);

  /** Combines one or more p-values in (0, 1]. */
  default Combination combine(double... p) {
    return combineLogs(LogPValues.of(p));
  }

  /**
   * Returns a copy that computes the omnibus p-value in the given way. Ranks have only {@link
   * Omnibus#EXACT}.
   */
  Combiner withOmnibus(Omnibus omnibus);

  /**
   * Returns whether n log p-values combine to at most alpha. It compares with critical values, so
   * it is far quicker than combining, and it does not check its input.
   */
  @Internal
  Predicate<double[]> rejection(int n, double alpha);
}
