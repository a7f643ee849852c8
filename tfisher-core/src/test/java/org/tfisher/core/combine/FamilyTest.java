package org.tfisher.core.combine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class FamilyTest {
  private static final int DRAWS = 200_000;

  private static double[] nullDraw(int n, SplittableRandom random) {
    double[] logP = new double[n];
    Arrays.setAll(logP, i -> -random.nextExponential());
    return logP;
  }

  /** W from its definition, for sorted log p-values. */
  private static double statistic(GridPoint point, double[] sorted) {
    double logTau1 = Math.log(point.tau1());
    double logTau2 = point.rank() > 0 ? 0 : Math.log(point.tau2());
    double sum = 0;
    for (int i = 0; i < sorted.length && (i < point.rank() || sorted[i] <= logTau1); i++) {
      sum += 2 * (logTau2 - sorted[i]);
    }
    return sum;
  }

  /** The permutation-style null: each statistic is ranked among the draws, then their best. */
  @ParameterizedTest
  @CsvSource({
    "tfisher,12",
    "fisher,12",
    "tpm,12",
    "atpm,12",
    "atpm,40",
    "rtp,12",
    "rtp,40",
    "artp,3",
    "artp,12",
    "artp,40"
  })
  void agreesWithBruteForce(String family, int n) {
    SplittableRandom random = new SplittableRandom(n);
    double[] observed = nullDraw(n, random);
    observed[0] = Math.log(0.03 / n);
    observed[1] = Math.log(0.9 / n);
    Arrays.sort(observed);
    Combination result = Family.parse(family).combiner(null, null).combineLogs(observed);
    int m = result.tests().size();
    double[][] simulated = new double[m][DRAWS];
    for (int draw = 0; draw < DRAWS; draw++) {
      double[] logP = nullDraw(n, random);
      Arrays.sort(logP);
      for (int j = 0; j < m; j++) {
        simulated[j][draw] = statistic(result.tests().get(j).point(), logP);
      }
    }
    boolean[] rejected = new boolean[DRAWS];
    double t = Math.exp(result.best().logP());
    for (int j = 0; j < m; j++) {
      Combination.Test test = result.tests().get(j);
      double w = statistic(test.point(), observed);
      assertThat(test.statistic()).isCloseTo(w, within(1e-10));
      assertFrequency(Arrays.stream(simulated[j]).filter(x -> x >= w).count(), test.logP());
      double[] sorted = simulated[j].clone();
      Arrays.sort(sorted);
      double critical = sorted[(int) (DRAWS * (1 - t))];
      for (int draw = 0; draw < DRAWS; draw++) {
        rejected[draw] |= simulated[j][draw] > critical;
      }
    }
    int count = 0;
    for (boolean hit : rejected) {
      count += hit ? 1 : 0;
    }
    assertFrequency(count, result.logP());
  }

  private static void assertFrequency(long count, double logP) {
    double p = Math.exp(logP);
    assertThat((double) count / DRAWS).isCloseTo(p, within(4 * Math.sqrt(p * (1 - p) / DRAWS)));
  }

  @ParameterizedTest
  @EnumSource(Family.class)
  void criticalValuesDecideAsThePValueDoes(Family family) {
    Combiner combiner = family.combiner(null, null);
    Predicate<double[]> rejection = combiner.rejection(9, 0.2);
    SplittableRandom random = new SplittableRandom(1);
    for (int draw = 0; draw < 500; draw++) {
      double[] logP = nullDraw(9, random);
      assertThat(rejection.test(logP)).isEqualTo(combiner.combineLogs(logP).p() <= 0.2);
    }
  }

  @ParameterizedTest
  @EnumSource(Family.class)
  void survivesSerializationAndHasNoFloor(Family family) throws Exception {
    Combiner combiner = family.combiner(null, null);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(combiner);
    }
    Combiner copy =
        (Combiner)
            new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    double[] logP = {-5000, -3, -0.1, -1, -0.5, -2, -0.2, 0};

    assertThat(copy.points()).isEqualTo(combiner.points());
    assertThat(copy.combineLogs(logP).logP())
        .isEqualTo(combiner.combineLogs(logP).logP())
        .isBetween(-5010.0, -4940.0);
    assertThat(copy.combineLogs(-5000).logP()).isCloseTo(-5000, within(0.003));
    assertThat(copy.combine(1, 1, 1, 1, 1, 1, 1).p()).isEqualTo(1);
  }

  @Test
  void labelsItsPoints() {
    assertThat(Family.ATPM.combiner("0.05,0.5:1,1", null).points())
        .containsExactly(
            new GridPoint("0.05_1", 0.05, 1, 0),
            new GridPoint("0.5_1", 0.5, 1, 0),
            new GridPoint("1", 1, 1, 0));
    Combiner ranked = Family.ARTP.combiner(null, "5, 7%,200");
    double[] p = new double[100];
    Arrays.fill(p, 0.5);

    assertThat(ranked.points()).extracting(GridPoint::label).containsExactly("k5", "k7pct", "k200");
    assertThat(ranked.combine(p).tests())
        .extracting(test -> test.point().rank())
        .containsExactly(5, 7, 100);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "fisher|0.5||takes no tau",
        "rtp|0.5||give ranks",
        "tfisher||3|takes no ranks",
        "tpm|0.1,0.2||choose atpm",
        "rtp||1,2|choose artp",
        "atpm|0.1:0.2||tau2 = 1",
        "artp||0|not a rank",
        "artp||0.5|not a rank",
        "artp||101%|up to 100%",
        "artp||2,02|twice",
        "stouffer|||tfisher, fisher, tpm, atpm, rtp, artp"
      })
  void refusesWhatMakesNoSense(String family, String tau, String ranks, String message) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Family.parse(family).combiner(tau, ranks))
        .withMessageContaining(message);
  }
}
