package org.tfisher.spark.report;

import java.io.Serializable;
import org.tfisher.spark.output.Numbers;

/** One test of the grid: a truncation, or else a rank. What does not apply is NaN. */
record GridPoint(double tau1, double tau2, double rank) implements Serializable {
  boolean isRank() {
    return !Double.isNaN(rank);
  }

  boolean isSoft() {
    return tau1 == tau2;
  }

  String label() {
    if (isRank()) {
      return "k = " + plain(rank);
    }
    return isSoft() ? "τ = " + plain(tau1) : "τ₁ = " + plain(tau1) + ", τ₂ = " + plain(tau2);
  }

  static String plain(double value) {
    return Numbers.format(value, Numbers.ALL_DIGITS);
  }
}
