package org.tfisher.core.combine;

import java.io.Serializable;
import org.tfisher.core.Internal;

/**
 * One of the statistics that a {@link Combiner} chooses among: a truncation or a rank.
 *
 * @param label its name in columns, such as {@code 0.05}, {@code 0.05_1}, {@code k5} or {@code
 *     k50pct}
 * @param tau1 the truncation point, or NaN for a rank
 * @param tau2 the weight, or NaN for a rank
 * @param rank how many of the smallest p-values are multiplied, or 0 for a truncation. In a result
 *     it is the rank that was used, at most n. In {@link Combiner#points} a percentage has 0.
 */
public record GridPoint(String label, double tau1, double tau2, int rank) implements Serializable {

  /** Only a {@link Combiner} makes one. */
  @Internal
  public GridPoint {}

  static GridPoint of(Truncation truncation) {
    return new GridPoint(
        truncation.toString().replace(':', '_'), truncation.tau1(), truncation.tau2(), 0);
  }

  GridPoint withRank(int used) {
    return new GridPoint(label, tau1, tau2, used);
  }
}
