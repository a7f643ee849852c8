package org.tfisher.core.power;

import static java.lang.Double.parseDouble;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.integration.SimpsonIntegrator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tfisher.core.combine.Combiner;
import org.tfisher.core.combine.Family;
import org.tfisher.core.combine.NullDistribution;
import org.tfisher.core.combine.TFisher;
import org.tfisher.core.combine.Truncation;
import org.tfisher.core.math.LogMath;
import org.tfisher.core.math.Normal;

class PowerTest {
  private static final Truncation FISHER = Truncation.soft(1);

  /** Exponential statistics, so that -ln p is exponential with the given mean. */
  private static Alternative exponential(double mean) {
    return Alternative.of(x -> Math.exp(-Math.max(0, x)), x -> Math.exp(-Math.max(0, x) / mean));
  }

  @Test
  void matchesTheReferenceTable() throws IOException {
    Path shared = Path.of(System.getProperty("tfisher.root"), "../shared");
    assumeTrue(Files.isDirectory(shared), "no ../shared beside the checkout");
    List<String> lines = Files.readAllLines(shared.resolve("reference/power.tsv"));
    assertThat(lines).hasSizeGreaterThan(1);
    for (String line : lines.subList(1, lines.size())) {
      String[] row = line.split("\t");
      Alternative alternative =
          Alternative.gaussianMixture(parseDouble(row[4]), parseDouble(row[5]));
      double power =
          Power.of(Integer.parseInt(row[1]), parseDouble(row[0]), alternative)
              .exact(new Truncation(parseDouble(row[2]), parseDouble(row[3])));
      assertThat(power).as(line).isCloseTo(parseDouble(row[6]), within(0.001));
    }
  }

  @Test
  void withoutSignalsThePowerIsTheSize() {
    for (int n : new int[] {1, 2, 7, 60, 2000}) {
      for (String tau :
          List.of("1", "1:3", "0.05", "0.05:1", "0.5:0.1", "0.0001", "0.001:0.0001")) {
        Truncation truncation = Truncation.parse(tau);
        NullDistribution exact = NullDistribution.of(n, truncation);
        for (double alpha : new double[] {0.9, 0.05, 1e-6}) {
          // Just above the critical value, which leaves out an atom that lies on it.
          double size = Math.exp(exact.logSurvival(exact.quantile(alpha) + 1e-12));
          assertThat(Power.of(n, alpha, Alternative.gaussianMixture(0, 2)).exact(truncation))
              .as("n %d, tau %s, alpha %g", n, tau, alpha)
              .isCloseTo(size, within(alpha < 1e-3 ? 1e-8 : 5e-5));
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"1,0.05,4", "10,1e-8,5", "1000,0.01,1.08", "20,1e-100,14", "200000,0.05,1.004"})
  void exponentialStatisticsGiveAGammaTail(int n, double alpha, double mean) {
    double critical = NullDistribution.of(n, FISHER).quantile(alpha);

    assertThat(Power.of(n, alpha, exponential(mean)).exact(FISHER))
        .isCloseTo(Math.exp(LogMath.upperGamma(n, critical / 2 / mean)), within(2e-5));
  }

  @ParameterizedTest
  @CsvSource({"0.05,2", "5e-8,6", "1e-300,38", "0.05,-1"})
  void onePValueIsAZTest(double alpha, double mu) {
    Truncation truncation = new Truncation(0.3, 0.7);
    double z = Normal.quantile(alpha / 2);

    assertThat(Power.of(1, alpha, Alternative.gaussianMixture(1, mu)).exact(truncation))
        .isCloseTo(Normal.cdf(mu + Normal.quantile(alpha)), within(1e-5));
    assertThat(Power.of(1, alpha, Alternative.twoSidedGaussianMixture(1, mu)).exact(truncation))
        .isCloseTo(Normal.cdf(z + mu) + Normal.cdf(z - mu), within(1e-5));
  }

  @ParameterizedTest
  @CsvSource({"10,0.05,0.1,2", "30,0.4:0.05,0.2,1.5", "5,0.001,0.3,3", "100,0.1:1,0.005,39"})
  void exactAgreesWithSimulation(int n, String tau, double epsilon, double mu) {
    for (Alternative alternative :
        List.of(
            Alternative.gaussianMixture(epsilon, mu),
            Alternative.twoSidedGaussianMixture(epsilon, mu))) {
      Power power = Power.of(n, 0.05, alternative);
      Power.Estimate estimate = power.simulate(TFisher.of(tau), 100_000, 1);
      assertThat(power.exact(Truncation.parse(tau)))
          .isCloseTo(estimate.power(), within(4 * estimate.standardError()));
    }
  }

  @Test
  void simulatedOmnibusPowerAgreesWithCombiningEachDraw() {
    Combiner test = Family.TFISHER.combiner(null, null);
    Random random = new Random(2);
    int rejected = 0;
    for (int draw = 0; draw < 20_000; draw++) {
      double[] logP = new double[10];
      for (int i = 0; i < logP.length; i++) {
        logP[i] = Normal.logTwoSided(random.nextGaussian() + (random.nextInt(5) == 0 ? 2.5 : 0));
      }
      rejected += test.combineLogs(logP).p() <= 0.01 ? 1 : 0;
    }
    Power.Estimate estimate =
        Power.of(10, 0.01, Alternative.twoSidedGaussianMixture(0.2, 2.5)).simulate(test, 20_000, 3);

    assertThat(estimate.standardError()).isCloseTo(0.5 / Math.sqrt(20_000), within(1e-4));
    assertThat(estimate.power()).isCloseTo(rejected / 20_000.0, within(0.02));
  }

  @Test
  void generalSurvivalFunctionsAgreeWithTheMixture() {
    DoubleUnaryOperator tail = x -> Normal.cdf(-x);
    Power general =
        Power.of(
            8, 0.05, Alternative.of(tail, x -> 0.7 * Normal.cdf(-x) + 0.3 * Normal.cdf(2 - x)));
    Power mixture = Power.of(8, 0.05, Alternative.gaussianMixture(0.3, 2));
    Truncation truncation = new Truncation(0.1, 0.5);
    Power.Estimate estimate = general.simulate(TFisher.of("0.1:0.5"), 10_000, 1);

    assertThat(general.exact(truncation)).isCloseTo(mixture.exact(truncation), within(1e-9));
    assertThat(general.skewNormal(truncation))
        .isCloseTo(mixture.skewNormal(truncation), within(1e-9));
    assertThat(estimate.power())
        .isCloseTo(mixture.exact(truncation), within(4 * estimate.standardError()));
    assertThatIllegalArgumentException().isThrownBy(() -> Alternative.of(Normal::cdf, tail));
  }

  /** Integrates each approximation's tail to get its moments back. W / 4 is Gamma(n) here. */
  @ParameterizedTest
  @CsvSource({"16,0.5", "2,0.995"})
  void approximationsHaveTheMomentsOfW(int n, double skewness) {
    AlternativeDistribution distribution = AlternativeDistribution.of(n, FISHER, exponential(2));
    double sd = 4 * Math.sqrt(n);
    double[] expected = {0, 1, skewness};
    for (int k = 1; k <= 3; k++) {
      int power = k;
      double integral =
          new SimpsonIntegrator(1e-9, 1e-6, 7, 12)
              .integrate(
                  100_000,
                  z ->
                      power
                          * Math.pow(z, power - 1)
                          * distribution.skewNormalSurvival(4 * n + sd * z),
                  -6,
                  10);
      assertThat(Math.pow(-6, k) + integral).isCloseTo(expected[k - 1], within(1e-4));
    }
    assertThat(distribution.normalSurvival(4 * n + sd)).isCloseTo(Normal.cdf(-1), within(1e-9));
  }

  @Test
  void momentsCountTheMassAtZero() {
    // Y is 0, or with probability sqrt(0.04) it is ln 5 plus an exponential of mean 2.
    Moments moments = new Moments(exponential(2), new Truncation(0.04, 0.2));
    double a = Math.log(5);
    double mean = 0.2 * (a + 2);
    double variance = 0.2 * (4 + (a + 2) * (a + 2)) - mean * mean;
    double gap = a + 2 - mean;
    double third = 0.2 * (16 + 12 * gap + gap * gap * gap) - 0.8 * mean * mean * mean;

    assertThat(moments.mean()).isCloseTo(mean, within(1e-10));
    assertThat(moments.variance()).isCloseTo(variance, within(1e-10));
    assertThat(moments.skewness()).isCloseTo(third / Math.pow(variance, 1.5), within(1e-10));
  }

  @Test
  void solvesForTheEffectOfAZTest() {
    DoubleUnaryOperator curve =
        mu -> Power.of(1, 0.01, Alternative.gaussianMixture(1, mu)).exact(FISHER);

    assertThat(Power.solve(curve, 0.8, 40).orElseThrow())
        .isCloseTo(Normal.quantile(0.8) + Normal.quantile(0.99), within(1e-5));
    assertThat(Power.solve(curve, 0.8, 2)).isEmpty();
    assertThat(Power.solve(curve, 0.005, 2)).hasValue(0);
  }
}
