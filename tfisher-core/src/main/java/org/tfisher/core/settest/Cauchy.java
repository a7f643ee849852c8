package org.tfisher.core.settest;

import java.util.Arrays;
import org.tfisher.core.math.Vectors;

/**
 * The Cauchy combination: T is the weighted mean of cot(pi p), and its p-value arccot(T) / pi. In
 * the tail that holds whatever the correlation of the tests (Liu and Xie 2020, J Am Stat Assoc
 * 115:393).
 */
public final class Cauchy {
  // Below this ln p, cot(pi p) is 1 / (pi p) to the last digit.
  private static final double TINY = -25;

  private Cauchy() {}

  /**
   * Combines whole tests. One whose p-value is NaN or 1 has nothing to say, and gives its weight to
   * the others. A lone test keeps its p-value.
   *
   * @return ln p, or NaN if no test has one
   */
  public static double combineTests(double[] logP, double[] weights) {
    int[] used = Vectors.where(logP.length, i -> logP[i] < 0 && weights[i] > 0);
    if (used.length < 2) {
      return used.length == 1
          ? logP[used[0]]
          : Arrays.stream(logP).anyMatch(each -> each == 0) ? 0 : Double.NaN;
    }
    // A p-value near 1 has a Cauchy variate near minus infinity, which would cancel a signal.
    return combine(Vectors.gather(logP, used), Vectors.gather(weights, used), 0.99);
  }

  /**
   * Returns ln p, or NaN if no weight is positive.
   *
   * @param cap larger p-values count as this one
   */
  static double combine(double[] logP, double[] weights, double cap) {
    double least = 0;
    double total = 0;
    for (int i = 0; i < logP.length; i++) {
      least = weights[i] > 0 ? Math.min(least, logP[i]) : least;
      total += weights[i];
    }
    // T times the least p-value, which cannot overflow.
    double scaled = 0;
    for (int i = 0; i < logP.length; i++) {
      if (weights[i] > 0) {
        scaled +=
            weights[i]
                * (logP[i] < TINY
                    ? Math.exp(least - logP[i]) / Math.PI
                    : Math.exp(least) / Math.tan(Math.PI * Math.min(cap, Math.exp(logP[i]))));
      }
    }
    scaled /= total;
    return scaled > 0 && least - Math.log(scaled) < TINY
        ? least - Math.log(scaled * Math.PI)
        : Math.log(Math.atan2(Math.exp(least), scaled) / Math.PI);
  }
}
