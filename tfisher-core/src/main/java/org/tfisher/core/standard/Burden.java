package org.tfisher.core.standard;

import java.util.List;
import org.tfisher.core.gene.Scores;

/** The burden test: (w'U)^2 / w' Sigma w on one degree of freedom. */
final class Burden {
  private Burden() {}

  /** The effect is that of one unit of the weighted count of minor alleles. */
  static StandardTest.Result test(Weights weights, Marginals marginals) {
    Scores scores = marginals.scores;
    double variance = weights.burdenVariance();
    if (variance == 0) {
      return new StandardTest.Result(Double.NaN, List.of(Double.NaN, Double.NaN));
    }
    double sum = 0;
    for (int i = 0; i < scores.size(); i++) {
      sum += weights.signed[i] * scores.values()[i];
    }
    return new StandardTest.Result(
        scores.logP(sum / Math.sqrt(variance), () -> weights.signed),
        List.of(scores.scale() * sum / variance, scores.scale() / Math.sqrt(variance)));
  }
}
