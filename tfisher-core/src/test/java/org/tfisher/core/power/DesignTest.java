package org.tfisher.core.power;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tfisher.core.combine.Truncation;

/** The constants come from a separate implementation, and must match in every digit. */
class DesignTest {
  private static Design bahadur(double mu) {
    return Design.of(50, 0.05, Alternative.gaussianMixture(0.5, mu), Criterion.BE);
  }

  @ParameterizedTest
  @CsvSource({
    "0.5,0.902,1.279,5e-4,0.07067",
    "1,0.375,0.375,5e-4,0.39453",
    "1.5,0.0485,0.0485,5e-5,1.67387"
  })
  void bahadurOptimum(double mu, double tau1, double tau2, double rounding, double efficiency) {
    Truncation best = bahadur(mu).best();

    assertThat(best.tau1()).isCloseTo(tau1, within(rounding));
    assertThat(best.tau2()).isCloseTo(tau2, within(rounding));
    assertThat(bahadur(mu).value(best)).isCloseTo(efficiency, within(5e-6));
  }

  @Test
  void softThresholdingTakesOverNearTheStatedEffect() {
    // The paper says 0.78. Direct integration in R puts the change between 0.765 and 0.77.
    Truncation below = bahadur(0.76).best();

    assertThat(below.tau2()).isGreaterThan(below.tau1() + 0.01);
    assertThat(bahadur(0.78).best()).isEqualTo(bahadur(0.78).bestSoft());
  }

  @Test
  void theStationaryPointIsTheBestSoftThresholdAtAnyFractionOfSignals() {
    for (double mu : new double[] {1, 2, 5}) {
      double tau =
          SoftThresholding.stationaryPoint(Alternative.gaussianMixture(0.01, mu)).orElseThrow();
      assertThat(tau / bahadur(mu).bestSoft().tau1()).isCloseTo(1, within(1e-4));
    }
    assertThat(SoftThresholding.stationaryPoint(Alternative.gaussianMixture(0.5, 0.3))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"1,0.0760,0.306", "1.5,0.2080,0.449", "2,0.2648,0.529", "3,0.3094,0.631"})
  void boundaries(double mu, double apr, double ape) {
    assertThat(SoftThresholding.aprBoundary(mu)).isCloseTo(apr, within(5e-5));
    assertThat(SoftThresholding.apeBoundary(mu, 50, 0.05)).isCloseTo(ape, within(5e-4));
  }

  @Test
  void lowerBoundOnTheEffect() {
    assertThat(SoftThresholding.leastMu()).isCloseTo(0.84863, within(5e-6));
    assertThat(SoftThresholding.aprBoundary(0.8)).isZero();
  }

  @ParameterizedTest
  @CsvSource({
    "POWER,0.1,2",
    "POWER,0.6,0.5",
    "APE,0.1,2",
    "APE,0.1,0.5",
    "APE,0.6,1",
    "APR,0.7,1.5"
  })
  void noPointOfAGridIsBetter(Criterion criterion, double epsilon, double mu) {
    Design design = Design.of(20, 0.05, Alternative.gaussianMixture(epsilon, mu), criterion);
    double sign = criterion == Criterion.APE ? -1 : 1;
    double best = sign * design.value(design.best()) + 1e-5;
    double soft = sign * design.value(design.bestSoft()) + 1e-5;
    double hard = sign * design.value(design.bestTruncatedProduct()) + 1e-5;
    for (double tau : new double[] {0.002, 0.01, 0.03, 0.06, 0.12, 0.25, 0.5, 0.7, 0.85, 0.95, 1}) {
      assertThat(sign * design.value(Truncation.soft(tau))).isLessThan(soft);
      assertThat(sign * design.value(new Truncation(tau, 1))).isLessThan(hard);
      for (double ratio : new double[] {0.7, 1.4, 2.5, 8}) {
        assertThat(sign * design.value(new Truncation(tau, ratio * tau))).isLessThan(best);
      }
    }
  }

  @Test
  void apeChoosesWhereEveryTestHasFullPower() {
    Alternative strong = Alternative.gaussianMixture(0.3, 3);

    assertThat(Design.of(200, 0.05, strong, Criterion.POWER).bestSoft())
        .isEqualTo(Design.of(200, 0.05, strong, Criterion.APE).bestSoft());
  }
}
