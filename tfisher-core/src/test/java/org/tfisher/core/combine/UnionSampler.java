package org.tfisher.core.combine;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.util.CombinatoricsUtils;

/**
 * A second route to the omnibus null, for any t: P(union) = sum of P(A_j) E[1 / events that hold |
 * A_j]. It draws all n p-values exactly, and shares only the critical values with the product.
 */
final class UnionSampler {
  record Estimate(double ratio, double standardError) {}

  private final int n;
  private final List<Truncation> points;
  private final double logT;
  private final double[] critical;
  private final SplittableRandom random = new SplittableRandom(7);

  UnionSampler(Grid grid, int n, double logT) {
    this.n = n;
    this.points = grid.truncations();
    this.logT = logT;
    critical = new double[points.size()];
    for (int j = 0; j < critical.length; j++) {
      NullDistribution distribution = NullDistribution.of(n, points.get(j));
      double w = distribution.quantileOfLog(logT);
      critical[j] = w == 0 && distribution.logSurvival(0) > logT ? 1e-300 : w;
    }
  }

  Estimate estimate(int drawsPerPoint) {
    double ratio = 0;
    double variance = 0;
    double[] logP = new double[n];
    for (int j = 0; j < critical.length; j++) {
      Truncation point = points.get(j);
      // Gamma(k) exceeds x when i < k Poisson arrivals precede x, and then by a Gamma(k - i).
      double[][] arrivals = new double[n + 1][];
      double[] logWeights = new double[n + 1];
      for (int k = 0; k <= n; k++) {
        arrivals[k] = new double[k];
        double x = floor(j, k);
        Arrays.setAll(
            arrivals[k], i -> (i == 0 ? 0 : i * Math.log(x)) - x - Gamma.logGamma(i + 1.0));
        double logTail = k > 0 ? accumulate(arrivals[k]) : Math.log(critical[j] <= 0 ? 1 : 0);
        logWeights[k] =
            CombinatoricsUtils.binomialCoefficientLog(n, k)
                + k * Math.log(point.tau1())
                + (k == n ? 0 : (n - k) * Math.log1p(-point.tau1()))
                + logTail;
      }
      double mass = Math.exp(accumulate(logWeights) - logT);
      double sum = 0;
      double squares = 0;
      for (int draw = 0; draw < drawsPerPoint; draw++) {
        int k = pick(logWeights);
        fill(logP, point, k, k == 0 ? 0 : floor(j, k) + gamma(k - pick(arrivals[k])));
        int events = 1;
        for (int other = 0; other < critical.length; other++) {
          events += other != j && points.get(other).statistic(logP) >= critical[other] ? 1 : 0;
        }
        sum += 1.0 / events;
        squares += 1.0 / events / events;
      }
      double mean = sum / drawsPerPoint;
      ratio += mass * mean;
      variance += mass * mass * Math.max(0, squares / drawsPerPoint - mean * mean) / drawsPerPoint;
    }
    return new Estimate(ratio, Math.sqrt(variance));
  }

  private double floor(int j, int k) {
    return Math.max(0, critical[j] / 2 - k * Math.log(points.get(j).tau2() / points.get(j).tau1()));
  }

  private void fill(double[] logP, Truncation point, int k, double total) {
    double sum = 0;
    for (int i = 0; i < k; i++) {
      logP[i] = random.nextExponential();
      sum += logP[i];
    }
    for (int i = 0; i < n; i++) {
      logP[i] =
          i < k
              ? Math.log(point.tau1()) - total * logP[i] / sum
              : Math.log(random.nextDouble(point.tau1(), 1));
    }
  }

  private double gamma(int shape) {
    double sum = 0;
    for (int i = 0; i < shape; i++) {
      sum += random.nextExponential();
    }
    return sum;
  }

  /** Turns log weights into a distribution function, and returns the log of their total. */
  private static double accumulate(double[] values) {
    double largest = Arrays.stream(values).max().orElseThrow();
    double total = 0;
    for (int i = 0; i < values.length; i++) {
      total += Math.exp(values[i] - largest);
      values[i] = total;
    }
    for (int i = 0; i < values.length; i++) {
      values[i] /= total;
    }
    return largest + Math.log(total);
  }

  private int pick(double[] cumulative) {
    int at = Arrays.binarySearch(cumulative, random.nextDouble());
    return at >= 0 ? at : -at - 1;
  }
}
