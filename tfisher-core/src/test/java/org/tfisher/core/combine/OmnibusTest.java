package org.tfisher.core.combine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OmnibusTest {
  /** The p-value of an observed t is the share of null genes whose own t is no larger. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "0.05,0.5,1; 2",
        "0.05,0.5,1; 8",
        "0.05,0.5,1; 40",
        "0.01,0.05; 12",
        "0.01:1,0.05:1,0.5:1; 5",
        "0.5:0.1,0.05,0.5:2; 1",
        "0.5:0.1,0.05,0.5:2; 3"
      })
  void matchesBruteForce(String text, int n) {
    Grid grid = Grid.parse(text);
    SplittableRandom random = new SplittableRandom(n);
    double[] logT = new double[300_000];
    for (int draw = 0; draw < logT.length; draw++) {
      double[] logP = random.doubles(n).map(Math::log).toArray();
      for (Truncation point : grid.truncations()) {
        double tail = NullDistribution.of(n, point).logSurvival(point.statistic(logP));
        logT[draw] = Math.min(logT[draw], tail);
      }
    }
    Arrays.sort(logT);

    for (double level : new double[] {0.002, 0.01, 0.05, 0.2, 0.35, 0.5, 0.7, 0.9, 0.99}) {
      double observed = logT[(int) (level * logT.length)];
      double share = (double) Arrays.stream(logT).filter(t -> t <= observed).count() / logT.length;
      double noise = Math.sqrt(share * (1 - share) / logT.length);
      assertEquals(
          share, Math.exp(TFisher.of(grid).omnibusLogP(n, observed)), 0.01 * share + 3 * noise);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "0.05,0.5,1; 8; 6",
        "0.05,0.5,1; 5; 784",
        "0.05,0.5,1; 600; 7.3",
        "0.001:1,0.002:1,0.1; 150; 21",
        "0.3:0.01,0.3,1:0.5; 30; 300"
      })
  void tailMatchesUnionSampling(String grid, int n, double negLog10T) {
    assertMatchesUnionSampling(Grid.parse(grid), n, -negLog10T * Math.log(10), 30_000);
  }

  @Test
  @Tag("slow")
  void randomGridsMatchUnionSampling() {
    SplittableRandom random = new SplittableRandom(2);
    double worst = 0;
    for (int trial = 0; trial < Integer.getInteger("tfisher.trials", 50); trial++) {
      int n = (int) Math.exp(random.nextDouble(0, 6.5));
      double logT = -Math.exp(random.nextDouble(-4, 6.54));
      worst = Math.max(worst, assertMatchesUnionSampling(randomGrid(random), n, logT, 150_000));
    }
    System.out.printf("Largest difference from union sampling: %.2f%%%n", 100 * worst);
  }

  private static Grid randomGrid(SplittableRandom random) {
    double[] taus = {1e-4, 0.001, 0.005, 0.01, 0.05, 0.06, 0.1, 0.25, 0.5, 0.9, 0.99, 1};
    Set<Truncation> points = new LinkedHashSet<>();
    for (int size = random.nextInt(2, 8); points.size() < size; ) {
      double tau1 = taus[random.nextInt(taus.length)];
      double[] tau2 = {tau1, tau1, 1, 2 * taus[random.nextInt(taus.length)]};
      points.add(new Truncation(tau1, tau2[random.nextInt(tau2.length)]));
    }
    return new Grid(List.copyOf(points));
  }

  private static double assertMatchesUnionSampling(Grid grid, int n, double logT, int draws) {
    UnionSampler.Estimate expected = new UnionSampler(grid, n, logT).estimate(draws);
    double ratio = Math.exp(TFisher.of(grid).omnibusLogP(n, logT) - logT);
    // A t that no data can give may have a union below t; the p-value stays at t.
    double truth = Math.max(1, expected.ratio());
    assertEquals(
        truth,
        ratio,
        0.005 * truth + 3 * expected.standardError(),
        "grid " + grid + ", n " + n + ", ln t " + logT);
    return Math.abs(ratio / truth - 1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"0.05,0.5,1", "0.01,0.05", "0.001:1,0.01:1,1", "0.5:0.1,0.05,0.9:1.28"})
  void increasesWithinItsBounds(String text) {
    TFisher test = TFisher.of(text);
    double logM = Math.log(test.grid().truncations().size());
    for (int n : new int[] {1, 2, 3, 7, 33, 250}) {
      double previous = 0;
      for (double logT = -1e-6; logT > -1e12; logT *= logT > -800 ? 1.02 : 7) {
        double logP = test.omnibusLogP(n, logT);
        assertThat(logP).isBetween(logT, logT + logM).isLessThan(previous);
        previous = logP;
      }
    }
  }

  @Test
  void dependsOnNeitherQueryOrderNorThreads() {
    double[] logT = new SplittableRandom(3).doubles(300, -20, 0).toArray();
    OmnibusCurve first = OmnibusCurve.of(Grid.DEFAULT, 17, new UnionProbability(Grid.DEFAULT));
    Grid reordered = Grid.parse("1,0.05,0.5");
    OmnibusCurve second = OmnibusCurve.of(reordered, 17, new UnionProbability(reordered));
    IntStream.range(0, 300).parallel().forEach(i -> second.logP(logT[299 - i]));

    for (double value : logT) {
      assertEquals(first.logP(value), second.logP(value), 0);
    }
  }

  @Test
  void oneVariantKeepsItsPValue() {
    for (double logP : new double[] {-0.01, -0.7, -3, -20, -1804}) {
      assertEquals(logP, TFisher.of(Grid.DEFAULT).combineLogs(logP).logP(), 1e-8);
    }
  }

  /** Here the three statistics are drawn as normals, from the paper's moments for soft grids. */
  @Test
  void normalApproximationMatchesItsOwnSimulation() {
    int n = 8;
    double[] tau = {0.05, 0.5, 1};
    double[][] covariance = new double[3][3];
    double[] limits = new double[3];
    for (int j = 0; j < 3; j++) {
      limits[j] = NullDistribution.of(n, Truncation.soft(tau[j])).quantile(0.01) - 2 * n * tau[j];
      for (int k = j; k < 3; k++) {
        covariance[j][k] = 4 * n * tau[j] * (2 - tau[k] + Math.log(tau[k] / tau[j]));
        covariance[k][j] = covariance[j][k];
      }
    }
    double[][] root =
        new CholeskyDecomposition(MatrixUtils.createRealMatrix(covariance)).getL().getData();
    SplittableRandom random = new SplittableRandom(4);
    int draws = 20_000_000;
    int hits = 0;
    for (int draw = 0; draw < draws; draw++) {
      double a = random.nextGaussian();
      double b = random.nextGaussian();
      double c = random.nextGaussian();
      boolean hit = false;
      for (int j = 0; j < 3; j++) {
        hit |= root[j][0] * a + root[j][1] * b + root[j][2] * c > limits[j];
      }
      hits += hit ? 1 : 0;
    }
    TFisher mvn = TFisher.of(Grid.DEFAULT).withOmnibus(Omnibus.MVN);

    assertEquals(hits, draws * Math.exp(mvn.omnibusLogP(n, Math.log(0.01))), 4 * Math.sqrt(hits));
    assertThat(Math.exp(mvn.omnibusLogP(n, Math.log(1e-6))) / 1e-6).isBetween(3.5e-8, 4.5e-8);
    assertThat(mvn.omnibusLogP(n, -2000)).isFinite().isLessThan(-2000);
  }

  @Test
  void survivesSerialization() throws Exception {
    TFisher test = TFisher.of("0.1,0.2:1");
    Combination expected = test.combine(0.01, 0.15);

    assertEquals(expected.logP(), roundTrip(test).combine(0.01, 0.15).logP());
    assertEquals(expected.tests(), roundTrip(expected).tests());
  }

  @SuppressWarnings("unchecked")
  private static <T> T roundTrip(T value) throws Exception {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(value);
    }
    return (T) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
  }
}
