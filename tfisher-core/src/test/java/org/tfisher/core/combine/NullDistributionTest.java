package org.tfisher.core.combine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NullDistributionTest {
  @ParameterizedTest
  @CsvSource({"1,3", "2,0.1", "10,45", "300,700", "5000,10900"})
  void fisherIsChiSquare(int n, double w) {
    assertEquals(
        Math.log(Gamma.regularizedGammaQ(n, w / 2)),
        NullDistribution.of(n, Truncation.soft(1)).logSurvival(w),
        1e-9);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 100, 1e4, 1e9})
  void fisherOfTwoHasNoFloor(double w) {
    assertEquals(
        Math.log1p(w / 2) - w / 2,
        NullDistribution.of(2, Truncation.soft(1)).logSurvival(w),
        1e-14 * w);
  }

  @ParameterizedTest
  @CsvSource({"0.05,-3.1", "0.05,-5000", "0.05:1,-4", "0.5:0.1,-2.4", "1,-0.2"})
  void oneSmallPValueIsItsOwnResult(String truncation, double logP) {
    assertEquals(logP, TFisher.of(truncation).combineLogs(logP).logP(), 1e-11);
  }

  @Test
  void onePValueAboveTheTruncationGivesOne() {
    assertEquals(1, TFisher.of("0.05").combine(0.0500001).p());
  }

  @Test
  void truncationPointItselfCounts() {
    assertEquals(0.05, TFisher.of("0.05:1").combine(0.05).p(), 1e-15);
  }

  @ParameterizedTest
  @CsvSource({"0.05:1,6", "0.25:0.75,2", "0.5:0.1,-4", "0.5:0.1,0", "0.3,3", "1:0.2,-5"})
  void tailMatchesSimulation(String text, double w) {
    Truncation truncation = Truncation.parse(text);
    SplittableRandom random = new SplittableRandom(1);
    int draws = 400_000;
    int hits = 0;
    for (int draw = 0; draw < draws; draw++) {
      double sum = 0;
      for (int i = 0; i < 7; i++) {
        double p = random.nextDouble();
        sum += p <= truncation.tau1() ? -2 * Math.log(p / truncation.tau2()) : 0;
      }
      hits += sum >= w ? 1 : 0;
    }
    double p = Math.exp(NullDistribution.of(7, truncation).logSurvival(w));

    assertEquals((double) hits / draws, p, 4 * Math.sqrt(p * (1 - p) / draws));
  }

  @Property(seed = "1", tries = 400)
  void quantileInvertsTheTail(
      @ForAll @IntRange(min = 1, max = 400) int n,
      @ForAll @DoubleRange(min = 0.01, max = 1) double tau1,
      @ForAll @DoubleRange(min = 0.01, max = 3) double tau2,
      @ForAll @DoubleRange(min = -5, max = 8) double scale) {
    NullDistribution distribution = NullDistribution.of(n, new Truncation(tau1, tau2));
    double logAlpha = -Math.exp(scale);
    double w = distribution.quantileOfLog(logAlpha);

    if (w == 0) {
      assertThat(logAlpha).isBetween(distribution.logSurvival(1e-300), distribution.logSurvival(0));
    } else {
      assertEquals(logAlpha, distribution.logSurvival(w), 1e-9);
    }
  }

  @Test
  void refusesWhatIsOutOfRange() {
    assertThatIllegalArgumentException().isThrownBy(() -> Truncation.soft(Double.NaN));
    assertThatIllegalArgumentException().isThrownBy(() -> Grid.parse("0.05,,1"));
    assertThatIllegalArgumentException().isThrownBy(() -> Grid.parse("0.5,0.50"));
    assertThatIllegalArgumentException().isThrownBy(() -> Grid.parse("1.5"));
    assertThatIllegalArgumentException().isThrownBy(() -> TFisher.of("1").combine(0.0));
    assertThatIllegalArgumentException().isThrownBy(() -> TFisher.of("1").combine());
  }
}
