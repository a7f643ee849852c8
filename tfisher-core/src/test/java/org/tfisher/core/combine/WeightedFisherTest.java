package org.tfisher.core.combine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.apache.commons.math3.dfp.Dfp;
import org.apache.commons.math3.dfp.DfpField;
import org.apache.commons.math3.dfp.DfpMath;
import org.junit.jupiter.api.Test;
import org.tfisher.core.math.LogMath;

class WeightedFisherTest {
  private static double logTail(double[] weights, double total) {
    double[] logP = new double[weights.length];
    Arrays.fill(logP, -total / Arrays.stream(weights).sum());
    return WeightedFisher.combineLogs(logP, weights).logP();
  }

  /** Good's partial fractions, with enough digits to survive their cancellation. */
  private static double goodsFormula(DfpField field, double[] weights, double total) {
    Dfp sum = field.getZero();
    for (int i = 0; i < weights.length; i++) {
      Dfp weight = field.newDfp(weights[i]);
      if (total / weights[i] > 20_000) {
        continue;
      }
      Dfp term = DfpMath.exp(field.newDfp(-total).divide(weight));
      for (int j = 0; j < weights.length; j++) {
        term =
            j == i ? term : term.multiply(weight).divide(weight.subtract(field.newDfp(weights[j])));
      }
      sum = sum.add(term);
    }
    return DfpMath.log(sum).toDouble();
  }

  @Test
  void matchesGoodsFormulaForCloseAndDistantWeights() {
    DfpField field = new DfpField(120);
    SplittableRandom random = new SplittableRandom(4);
    for (double spread : new double[] {1e-9, 0.01, 1, 12}) {
      for (int n : new int[] {1, 2, 3, 8}) {
        double[] weights = random.doubles(n).map(u -> Math.exp(-spread * u)).toArray();
        double mean = Arrays.stream(weights).sum();
        for (double total : new double[] {1e-9 * mean, 0.2 * mean, mean, 6 * mean, 900 * mean}) {
          double expected = goodsFormula(field, weights, total);
          assertThat(logTail(weights, total)).isCloseTo(expected, within(1e-10 - 1e-12 * expected));
        }
      }
    }
  }

  @Test
  void equalWeightsGiveFishersTest() {
    for (int n : new int[] {1, 5, 600}) {
      double[] weights = new double[n];
      Arrays.fill(weights, 7);
      for (double each : new double[] {0, 1e-12, 0.5, 1, 1.3, 40, 1e9, 1e250}) {
        double expected = LogMath.upperGamma(n, n * each);
        assertThat(logTail(weights, 7 * n * each))
            .isCloseTo(expected, within(1e-10 - 1e-12 * expected));
      }
    }
  }

  @Test
  void hundredsOfClusteredWeightsAgreeWithSimulation() {
    SplittableRandom random = new SplittableRandom(5);
    double[] weights = new double[300];
    Arrays.setAll(weights, i -> i == 0 ? 100 : i < 4 ? 30 : i < 200 ? 1 : 1e-3);
    double[] totals = new double[100_000];
    Arrays.setAll(totals, i -> Arrays.stream(weights).map(w -> w * random.nextExponential()).sum());
    Arrays.sort(totals);
    for (double p : new double[] {0.999, 0.5, 0.05, 0.002}) {
      assertThat(Math.exp(logTail(weights, totals[(int) ((1 - p) * totals.length)])))
          .isCloseTo(p, within(4 * Math.sqrt(p * (1 - p) / totals.length)));
    }
  }

  @Test
  void theTailFallsSteadilyForAnyWeights() {
    SplittableRandom random = new SplittableRandom(6);
    for (int trial = 0; trial < 150; trial++) {
      double spread = Math.exp(random.nextDouble(-3, 4));
      int clusters = random.nextInt(2, 9);
      double[] weights =
          random
              .ints(random.nextInt(1, 80), 0, clusters * clusters * clusters)
              .mapToDouble(i -> Math.exp(-spread * Math.floor(Math.cbrt(i))))
              .toArray();
      double previous = 0;
      for (double share = 1e-15; share < 1e6; share *= share < 0.01 ? 300 : 3) {
        double logTail = logTail(weights, share * Arrays.stream(weights).sum());
        assertThat(logTail).isLessThan(previous + 1e-11);
        previous = logTail;
      }
    }
  }

  @Test
  void refusesBadWeights() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> WeightedFisher.combineLogs(new double[] {-1}, new double[] {0}))
        .withMessageContaining("positive");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> WeightedFisher.combineLogs(new double[] {-1}, new double[] {1, 2}))
        .withMessageContaining("2 weights for 1");
  }
}
