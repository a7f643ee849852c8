package org.tfisher.io.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class NumbersTest {
  @Test
  void roundsAsDecimalArithmeticDoes() {
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 100_000; i++) {
      int digits = random.nextInt(1, 16);
      // Short decimals are often ties, or powers of ten.
      String mantissa =
          i % 2 == 0 ? "" + random.nextDouble(-10, 10) : "" + random.nextInt(-1000, 1000);
      double value =
          new BigDecimal(mantissa).scaleByPowerOfTen(random.nextInt(-300, 300)).doubleValue();

      assertThat(new BigDecimal(Numbers.format(value, digits)))
          .isEqualByComparingTo(BigDecimal.valueOf(value).round(new MathContext(digits)));
    }
  }

  @Test
  void aProbabilityBelowEveryDoubleCarriesItsRounding() {
    assertThat(Numbers.probability(450 - Math.log10(3.2), 3)).isEqualTo("3.2e-450");
    assertThat(Numbers.probability(450 - Math.log10(9.9999), 3)).isEqualTo("1e-449");
  }

  @Test
  void writesAnExponentOnlyOutsideTheUsualRange() {
    assertThat(
            DoubleStream.of(
                    0,
                    -0.0,
                    1,
                    -1.5,
                    1200,
                    0.25,
                    -0.000123,
                    0.0000123,
                    1e14,
                    1e15,
                    -2.5e20,
                    0.99999999999)
                .mapToObj(value -> Numbers.format(value, 10)))
        .containsExactly(
            "0",
            "0",
            "1",
            "-1.5",
            "1200",
            "0.25",
            "-0.000123",
            "1.23e-5",
            "100000000000000",
            "1e15",
            "-2.5e20",
            "1");
  }
}
