package org.tfisher.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tfisher.spark.testing.Folder;
import org.tfisher.spark.testing.Run;

class CombineTest {
  private Folder folder;

  @BeforeEach
  void open(@TempDir Path temp) {
    folder = new Folder(temp);
  }

  private Run combine(Path table, Object... options) {
    return folder.run(
        "combine", "--input", table, "--group", "Pathway", "--p", "pval", List.of(options));
  }

  @Test
  void givesFishersClosedFormLeavesOutMissingValuesAndKeepsTinyOnes() {
    Run run =
        combine(
            folder.table("p.tsv", "pathway pval", "A 0.01", "B 3e-999", "A NA", "A 0.2", "C NA"),
            "--family",
            "fisher");

    assertThat(run.gene("A").number("p")).isCloseTo(0.002 * (1 - Math.log(0.002)), within(1e-10));
    assertThat(run.gene("A").text("n_tested") + " of " + run.gene("A").text("n_variants"))
        .isEqualTo("2 of 3");
    assertThat(run.gene("B").text("p")).isEqualTo("3e-999");
    assertThat(run.gene("C").text("status")).isEqualTo("no_usable_variants");
  }

  @Test
  void weightsGiveGoodsClosedForm() {
    Run run =
        combine(
            folder.table("p.tsv", "pathway pval w", "A 0.01 2", "A 0.2 1"), "--weight-column", "w");

    // With q = p1^2 p2, P = 2 sqrt(q) - q.
    assertThat(run.gene("A").number("p")).isCloseTo(2 * Math.sqrt(2e-5) - 2e-5, within(1e-9));
  }

  @Test
  void theRankOneIsTheSmallestPValuesTest() {
    Run run =
        combine(
            folder.table("p.tsv", "pathway pval name", "A 0.01 x", "A 0.2 y", "A 0.7 z"),
            "--family",
            "artp",
            "--ranks",
            "1,9",
            "--variant-column",
            "name");

    assertThat(run.gene("A").number("neg_log10_p_k1"))
        .isCloseTo(-Math.log10(1 - Math.pow(0.99, 3)), within(1e-8));
    assertThat(run.gene("A").fields())
        .containsEntry("best_rank", "1")
        .containsEntry("top_variant", "x");
  }

  @Test
  void zeroAndValuesOutOfRangeAreRefusedByLine() {
    Path zero = folder.table("zero.tsv", "pathway pval", "A 0");

    combine(zero).refused("zero.tsv, line 2", "--zero-as");
    assertThat(combine(zero, "--zero-as", "1e-400").gene("A").text("p")).isEqualTo("1e-400");
    combine(folder.table("big.tsv", "pathway pval", "A 0.5", "A 7.3"))
        .refused("big.tsv, line 3", "--neg-log10");
  }

  @Test
  void traitsAndMasksDivideAGroup() {
    Run run =
        combine(
            folder.table(
                "p.tsv", "pathway trait mask pval", "A t lof 0.01", "A t all 0.2", "A u lof 0.5"),
            "--family",
            "fisher");

    assertThat(run.row("trait", "t", "mask", "lof").text("p")).isEqualTo("0.01");
    assertThat(run.row("trait", "t", "mask", "all").text("p")).isEqualTo("0.2");
    assertThat(run.row("trait", "u", "mask", "all").text("status")).isEqualTo("no_variants");
  }
}
