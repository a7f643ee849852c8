package org.tfisher.spark.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tfisher.spark.testing.Run;
import org.tfisher.spark.testing.Tsv;

class PowerCommandsTest {
  private static Run run(String line) {
    return Run.of(List.of(line.split(" ")));
  }

  private static double first(String line, String column) {
    return run(line).printed().get(0).number(column);
  }

  @Test
  void pvalueTakesTheFamilyAndWeights() {
    // The smallest of two; the product of two; and Good's formula for weights 2 and 1.
    assertThat(first("pvalue --family rtp --ranks 1 0.1 0.7", "p")).isCloseTo(0.19, within(1e-11));
    assertThat(first("pvalue --family fisher 0.01 0.2", "p"))
        .isCloseTo(0.002 * (1 - Math.log(0.002)), within(1e-11));
    assertThat(first("pvalue --weights 2,1 0.1 0.25", "p"))
        .isCloseTo(2 * 0.05 - 0.0025, within(1e-11));
    assertThat(run("pvalue --family tpm --tau 0.1 0.01 0.05 0.6").out())
        .isEqualTo(run("pvalue --tau 0.1:1 0.01 0.05 0.6").ok().out());
  }

  @Test
  void oneSignalHasThePowerOfAZTest() {
    String line = "power --n 1 --tau 1 --epsilon 1 ";

    assertThat(first(line + "--mu 1.644854", "power")).isCloseTo(0.5, within(1e-5));
    assertThat(first(line + "--mu -1.959964 --two-sided", "power"))
        .isCloseTo(0.500044, within(1e-5));
    assertThat(first(line + "--solve mu --power 0.95", "mu")).isCloseTo(3.289707, within(1e-4));
    assertThat(first("power --n 1 --tau 1 --mu 30 --solve epsilon", "epsilon"))
        .isCloseTo(0.75 / 0.95, within(1e-5));
  }

  @Test
  void anUnreachablePowerIsMissingAndExplained() {
    Run run = run("power --n 1 --tau 1 --epsilon 0.5 --solve mu");

    assertThat(run.printed().get(0).text("mu")).isEqualTo("NA");
    assertThat(run.err()).contains("no mu reaches a power of 0.8", "0.525");
  }

  @Test
  void listsAndRangesGiveARowForEachSetting() {
    List<Tsv> rows =
        run("power --n 5,10 --epsilon 0.1:0.3:0.1 --mu 2 --tau 0.05 --tau 1 --method exact,normal")
            .printed();

    assertThat(rows).hasSize(24);
    assertThat(rows.subList(0, 3))
        .extracting(row -> row.text("epsilon"))
        .containsExactly("0.1", "0.2", "0.3");
  }

  @Test
  void aGridIsSimulatedAndHoldsItsLevel() {
    Tsv row = run("power --n 10 --epsilon 0 --mu 2 --tau 0.05,0.5,1").printed().get(0);

    assertThat(row.text("method")).isEqualTo("simulation");
    assertThat(row.number("se")).isCloseTo(Math.sqrt(0.05 * 0.95 / 1e5), within(3e-5));
    assertThat(row.number("power")).isCloseTo(0.05, within(4 * row.number("se")));
  }

  @Test
  void plotsAPanelForEachSetting(@TempDir Path temp) throws IOException {
    Path file = temp.resolve("power.svg");
    Run.of(List.of("power --n 5,10 --epsilon 0.2 --mu 0:2:1 --tau 0.05 --plot".split(" ")), file)
        .ok();

    assertThat(Files.readString(file)).contains("<svg", "n = 5,", "n = 10,", "τ = 0.05 (exact)");
  }

  @Test
  void designReportsGainsThatPowerConfirms() {
    String setting = " --n 50 --epsilon 0.5 --mu 0.5";
    Tsv best = run("design --criterion be" + setting).printed().get(0);
    Tsv soft = run("design --soft" + setting).printed().get(0);
    double power =
        first("power --tau " + best.text("tau1") + ":" + best.text("tau2") + setting, "power");

    assertThat(best.number("tau1")).isCloseTo(0.902, within(5e-4));
    assertThat(best.number("tau2")).isCloseTo(1.279, within(5e-4));
    assertThat(best.number("gain_over_fisher"))
        .isCloseTo(power - first("power --family fisher" + setting, "power"), within(1e-5));
    assertThat(soft.text("tau1")).isEqualTo(soft.text("tau2"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "power --n 0 --epsilon 0.1 --mu 1|from 1 to 1000000",
        "power --n 1:3:0.5 --epsilon 0.1 --mu 1|whole numbers",
        "power --n 5 --epsilon 1.1 --mu 1|from 0 to 1",
        "power --n 5 --epsilon 0.1 --mu NaN|from -40 to 40",
        "power --n 5 --epsilon 0.1 --mu 1:2|FROM:TO:STEP",
        "power --n 5 --epsilon 0.1 --mu 1:2:0|FROM:TO:STEP",
        "power --n 5 --epsilon 0.1 --mu 1 --alpha 1|below 1",
        "power --n 5 --epsilon 0.1 --mu 1 --tau 2|(0, 1]",
        "power --n 5 --epsilon 0.1|--mu is missing",
        "power --n 5 --epsilon 0.1 --mu 1 --method exact|--method simulation",
        "power --n 5 --epsilon 0.1 --mu 1 --solve mu|Leave it out",
        "power --n 5 --epsilon 0.1 --mu 1 --plot a.svg|no curve",
        "power --n 5 --epsilon 0.1 --mu 1,2 --plot absent/a.svg|folder that exists",
        "design --n 5 --epsilon 0 --mu 1|above 0",
        "design --n 5 --epsilon 0.1 --mu 1 --criterion best|power, ape, apr, be",
        "pvalue --family rtp --tau 0.1 0.5|takes no tau",
        "pvalue --family artp --omnibus mvn 0.5|no normal approximation",
        "pvalue --weights 1,2 0.5|2 values for 1",
        "pvalue --weights 0 0.5|positive",
        "pvalue --weights 1 --tau 0.5 0.5|truncates nothing"
      })
  void mistakesGetOneLine(String line, String phrase) {
    run(line).refused(phrase);
  }
}
