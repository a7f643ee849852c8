package org.tfisher.core.gene;

import java.util.Arrays;
import org.tfisher.core.combine.Combiner;
import org.tfisher.core.combine.WeightedFisher;

/**
 * P-values that are independent as they stand.
 *
 * @param weights for Good's form of Fisher's test; empty for any other
 */
public record GivenPValues(double[] logP, double[] weights) implements Evidence {
  @Override
  public int size() {
    return logP.length;
  }

  @Override
  public double z(int variant) {
    return Double.NaN;
  }

  @Override
  public double marginalLogP(int variant) {
    return logP[variant];
  }

  @Override
  public double uncorrectedLogP(int variant) {
    return logP[variant];
  }

  @Override
  public GeneResult test(Combiner combiner) {
    if (logP.length == 0) {
      return GeneResult.untested(GeneStatus.NO_USABLE_VARIANTS, 0);
    }
    return new GeneResult(
        GeneStatus.OK,
        weights.length == 0
            ? combiner.combineLogs(logP)
            : WeightedFisher.combineLogs(logP, weights),
        Arrays.stream(logP).map(any -> Double.NaN).toArray(),
        logP,
        new DropReason[logP.length]);
  }
}
