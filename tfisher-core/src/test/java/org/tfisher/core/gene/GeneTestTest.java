package org.tfisher.core.gene;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Arrays;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.tfisher.core.combine.Grid;
import org.tfisher.core.combine.TFisher;

class GeneTestTest {
  private static final TFisher TEST = TFisher.of(Grid.DEFAULT);

  /** Linked genotypes, with scores G'y for normal y. */
  private record Gene(RealMatrix genotypes, RealMatrix covariance) {
    static Gene random(int people, int variants, long seed) {
      SplittableRandom random = new SplittableRandom(seed);
      double[][] g = new double[variants][people];
      for (int v = 0; v < variants; v++) {
        double frequency = random.nextDouble(0.05, 0.5);
        for (int i = 0; i < people; i++) {
          boolean copied = v > 0 && (v % 7 == 0 || random.nextDouble() < 0.6);
          g[v][i] = copied ? g[v - 1][i] : random.nextDouble() < frequency ? 1 : 0;
        }
        g[v][0] = 1;
      }
      RealMatrix genotypes = MatrixUtils.createRealMatrix(g);
      return new Gene(genotypes, genotypes.multiply(genotypes.transpose()));
    }

    double[] sd() {
      return IntStream.range(0, covariance.getRowDimension())
          .mapToDouble(i -> Math.sqrt(covariance.getEntry(i, i)))
          .toArray();
    }

    /** Rounded as in files. */
    Correlation correlation() {
      double[] sd = sd();
      return Correlation.of(
          sd.length, (i, j) -> Math.rint(1e6 * covariance.getEntry(i, j) / sd[i] / sd[j]) / 1e6);
    }

    double[] nullScores(SplittableRandom random) {
      double[] y = new double[genotypes.getColumnDimension()];
      Arrays.setAll(y, i -> random.nextGaussian());
      return genotypes.operate(y);
    }
  }

  private static GeneResult run(double[] z, Correlation.Entries entries) {
    double[] ones = new double[z.length];
    Arrays.fill(ones, 1);
    return GeneTest.run(TEST, Scores.of(z, ones, Correlation.of(z.length, entries)));
  }

  @Test
  void twoVariantsMatchTheClosedForm() {
    double sum = (3 + 1) / Math.sqrt(1 + 0.6);
    double difference = (3 - 1) / Math.sqrt(1 - 0.6);

    assertArrayEquals(
        new double[] {(sum + difference) / 2, (sum - difference) / 2},
        run(new double[] {3, 1}, (i, j) -> 0.6).whitened(),
        1e-12);
  }

  @Test
  void usesTheSymmetricRootOfTheCovariance() {
    Gene gene = Gene.random(300, 6, 1);
    double[] scores = gene.nullScores(new SplittableRandom(1));
    RealMatrix root = new EigenDecomposition(gene.covariance).getSquareRoot();

    assertArrayEquals(
        MatrixUtils.inverse(root).operate(scores),
        GeneTest.run(TEST, Scores.of(scores, gene.sd(), gene.correlation())).whitened(),
        1e-4);
  }

  @Test
  void nullPValuesAreUniformUnderSingularLinkage() {
    // More variants than people, and every seventh a perfect proxy.
    Gene gene = Gene.random(20, 30, 2);
    double[] sd = gene.sd();
    Correlation correlation = gene.correlation();
    SplittableRandom random = new SplittableRandom(2);
    double[] p = new double[40_000];
    Arrays.setAll(
        p,
        i ->
            GeneTest.run(TEST, Scores.of(gene.nullScores(random), sd, correlation))
                .combination()
                .p());

    for (double level : new double[] {0.001, 0.01, 0.05, 0.25, 0.5, 0.75, 0.95}) {
      double share = (double) Arrays.stream(p).filter(value -> value <= level).count() / p.length;
      assertEquals(level, share, 3.5 * Math.sqrt(level * (1 - level) / p.length));
    }
  }

  @Test
  void keepsAVariantJustAboveTheThresholdAndNotJustBelow() {
    double[] z = {1, 1};

    assertThat(run(z, (i, j) -> Math.sqrt(1 - 0.00101)).dropped()).containsExactly(null, null);
    assertThat(run(z, (i, j) -> -Math.sqrt(1 - 0.00099)).dropped())
        .containsExactly(null, DropReason.REDUNDANT);
  }

  @Test
  void dropsTheWeakestWhileAnEigenvalueIsAtRoundingLevel() {
    // Every pivot passes, but the first variant is almost a function of the other two.
    double[][] factor = {{1, 0, 0}, {Math.sqrt(0.997), Math.sqrt(0.003), 0}, {0, Math.sqrt(0.998)}};
    GeneResult result =
        run(new double[3], (i, j) -> factor[i][0] * factor[j][0] + factor[i][1] * factor[j][1]);

    assertThat(result.dropped()).containsExactly(null, null, DropReason.ILL_CONDITIONED);
  }

  @Test
  void unknownCorrelationIsNotZero() {
    GeneResult result = run(new double[] {1, 2, 3}, (i, j) -> i - j == 1 ? 0.5 : Double.NaN);

    assertThat(result.dropped()).containsExactly(null, null, DropReason.UNKNOWN_COVARIANCE);
  }

  @Test
  void impossibleCorrelationsGetAStatus() {
    assertEquals(
        GeneStatus.NOT_POSITIVE_DEFINITE,
        run(new double[3], (i, j) -> j == 0 ? 0.9 : -0.9).status());
    assertEquals(GeneStatus.NOT_POSITIVE_DEFINITE, run(new double[2], (i, j) -> 1.05).status());
    assertEquals(GeneStatus.OK, run(new double[2], (i, j) -> 1.00001).status());
  }

  @Test
  void absurdScoresFailThatGeneAlone() {
    assertEquals(
        GeneStatus.NUMERICAL_FAILURE, run(new double[] {1e200, 1}, (i, j) -> 0.1).status());
    assertThat(run(new double[] {1e90, 1}, (i, j) -> 0.1).combination().logP()).isFinite();
  }

  @Test
  void sixtyStandardDeviationsStayFiniteAndRight() {
    // ln 2 Phi(-60), by Mills' series.
    double logP =
        -1800 + Math.log(2 / Math.sqrt(2 * Math.PI) / 60 * (1 - 1 / 3600.0 + 3 / 1.296e7));
    assertEquals(logP, run(new double[] {60}, (i, j) -> 0).combination().logP(), 1e-8);

    // With a second p-value of 1, Fisher's test gives p (1 - ln p), and the others less.
    var pair = run(new double[] {60, 0}, (i, j) -> 0).combination();
    assertEquals(logP + Math.log1p(-logP), pair.tests().get(2).logP(), 1e-8);
    assertThat(pair.logP() - pair.best().logP()).isBetween(0.0, Math.log(3));
    assertEquals(Double.MIN_NORMAL, pair.p());
  }

  @Test
  void nativeAndJavaLapackAgree() {
    boolean available = LinearAlgebra.fastest().isNative();
    assumeTrue(available || Boolean.getBoolean("tfisher.full"), "no native LAPACK is installed");
    assertTrue(available, "install OpenBLAS");

    IntStream.range(0, 24)
        .parallel()
        .forEach(
            seed -> {
              Gene gene = Gene.random(150, 5 + 8 * seed, seed);
              double[] scores = gene.nullScores(new SplittableRandom(seed));
              GeneResult java =
                  GeneTest.run(
                      TEST,
                      Scores.of(scores, gene.sd(), gene.correlation()),
                      LinearAlgebra.pureJava());
              GeneResult other =
                  GeneTest.run(TEST, Scores.of(scores, gene.sd(), gene.correlation()));
              assertThat(java.dropped()).containsExactly(other.dropped());
              assertThat(Arrays.stream(java.dropped()).filter(Objects::isNull).count())
                  .isLessThanOrEqualTo(150);
              assertArrayEquals(java.whitened(), other.whitened(), 1e-7);
              assertEquals(java.combination().logP(), other.combination().logP(), 1e-7);
            });
  }
}
