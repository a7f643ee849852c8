package org.tfisher.core.combine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compares with the outputs of the authors' R package. It needs Debian's r-cran-tfisher. */
@Tag("slow")
class RPackageTest {
  // The package takes only tau2 >= tau1.
  private static final List<Truncation> POINTS =
      Grid.parse("0.01,0.05,0.5,1,0.05:1,0.5:1,0.25:0.75,0.9:1.3").truncations();
  private static final int[] COUNTS = {1, 2, 8, 30, 100};

  private record Check(String call, double ours, double tolerance) {}

  @TempDir Path temp;
  private final List<Check> checks = new ArrayList<>();

  /** Calls the package's own function for soft and hard thresholds. */
  private static String call(String function, String arguments, Truncation point) {
    String start = "(" + arguments + ", " + point.tau1();
    return point.isSoft()
        ? function + ".soft" + start + ")"
        : point.tau2() == 1
            ? function + ".tpm" + start + ")"
            : function + ".tfisher" + start + ", " + point.tau2() + ")";
  }

  private static String vector(double[] values) {
    return Arrays.stream(values)
        .mapToObj(Double::toString)
        .collect(Collectors.joining(",\n", "c(", ")"));
  }

  private static double[] pValues(int n, double smallest, SplittableRandom random) {
    double[] p = random.doubles(n, 1e-3, 1).toArray();
    p[0] = smallest;
    return p;
  }

  /** The package computes 1 - cdf, so its error is absolute. */
  private void checkTail(String cdf, double ours) {
    checks.add(new Check("1 - " + cdf, ours, 1e-9 * ours + 1e-14));
  }

  @Test
  void statisticsAndPValues() throws Exception {
    SplittableRandom random = new SplittableRandom(1);
    for (int n : COUNTS) {
      for (Truncation point : POINTS) {
        for (double smallest : new double[] {0.008, 1e-4, 1e-7, 1e-10, 1e-15}) {
          double[] p = pValues(n, smallest, random);
          Combination.Test test = TFisher.of(point.toString()).combine(p).best();
          checks.add(new Check(call("stat", vector(p), point), test.statistic(), 1e-10));
          checkTail(call("p", test.statistic() + ", " + n, point), Math.exp(test.logP()));
        }
      }
    }
    compare();
  }

  @Test
  void quantiles() throws Exception {
    for (int n : COUNTS) {
      for (Truncation point : POINTS) {
        NullDistribution distribution = NullDistribution.of(n, point);
        for (double alpha : new double[] {0.009, 1e-3, 1e-4, 1e-7, 1e-10}) {
          double w = distribution.quantile(alpha);
          checkTail(call("p", w + ", " + n, point), alpha);
          // The package's search stops within about 1e-8 in probability, which is no use far out.
          if (alpha >= 1e-4) {
            double slack = distribution.quantile(alpha - 2e-8) - w;
            checks.add(new Check(call("q", (1 - alpha) + ", " + n, point), w, slack));
          }
        }
      }
    }
    compare();
  }

  @Test
  void omnibusStatisticAndNormalApproximation() throws Exception {
    SplittableRandom random = new SplittableRandom(2);
    String tau1 = "c(0.05, 0.25, 0.5)";
    String[][] forms = {
      {"soft", "0.05,0.25,0.5", tau1},
      {"tpm", "0.05:1,0.25:1,0.5:1", tau1},
      {"tfisher", "0.05:0.1,0.25:0.5,0.5:1", tau1 + ", c(0.1, 0.5, 1)"}
    };
    for (String[] form : forms) {
      for (int n : new int[] {8, 30, 100}) {
        double[] p = pValues(n, 1e-4, random);
        Combination ours = TFisher.of(form[1]).withOmnibus(Omnibus.MVN).combine(p);
        double t = Math.exp(ours.best().logP());
        checks.add(
            new Check(
                "stat.%s.omni(%s, %s)$omni".formatted(form[0], vector(p), form[2]), t, 1e-9 * t));
        // The package integrates by random sampling, to an absolute error of 0.001.
        checks.add(
            new Check("p.%s.omni(%s, %s, %s)".formatted(form[0], t, n, form[2]), ours.p(), 1e-3));
      }
    }
    compare();
  }

  private void compare() throws IOException, InterruptedException {
    List<String> script = new ArrayList<>(List.of("library(TFisher)", "set.seed(1)"));
    checks.forEach(check -> script.add("cat(sprintf('%.17g\\n', " + check.call() + "))"));
    Path file = Files.write(temp.resolve("compare.R"), script);
    Path errors = temp.resolve("errors.txt");
    Process r =
        new ProcessBuilder("Rscript", file.toString()).redirectError(errors.toFile()).start();
    List<String> theirs =
        new String(r.getInputStream().readAllBytes(), StandardCharsets.UTF_8).lines().toList();

    assertThat(r.waitFor()).as(Files.readString(errors)).isZero();
    assertThat(theirs).hasSameSizeAs(checks);
    for (int i = 0; i < checks.size(); i++) {
      Check check = checks.get(i);
      assertThat(check.ours())
          .as(check.call())
          .isCloseTo(Double.parseDouble(theirs.get(i)), within(check.tolerance()));
    }
  }
}
