package org.tfisher.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tfisher.spark.testing.Folder;
import org.tfisher.spark.testing.Run;
import org.tfisher.spark.testing.Shared;
import org.tfisher.spark.testing.Tsv;

class MetaTest {
  private Folder folder;

  @BeforeEach
  void open(@TempDir Path temp) {
    folder = new Folder(temp);
  }

  private static Map<String, Row> variants(Run run) {
    return run.parquet("variants.parquet").collectAsList().stream()
        .collect(Collectors.toMap(row -> row.getAs("variant"), row -> row));
  }

  @Test
  void theTriAllelicStudiesAddUp() {
    List<String> studies =
        IntStream.rangeClosed(1, 3)
            .mapToObj(i -> Shared.data("scores/test2.study" + i).toString())
            .map(
                prefix ->
                    "--study=" + prefix + ".MetaScore.assoc.gz," + prefix + ".MetaCov.assoc.gz")
            .toList();
    Path genes = folder.table("g.bed", "1 0 9 A");
    // A/C is in studies 1 and 2, A/T in 1 and 3, and both together only in 1. Each has 9 people.
    Run byHand =
        folder.run(
            "scores",
            "--scores",
            folder.table(
                "s.tsv",
                "gene variant score variance",
                "A 1:1:A:C " + 2 * 0.283603 + " " + 2 * 2.14797 * 2.14797,
                "A 1:1:A:T 0 " + 2 * 1.3395 * 1.3395,
                "A 1:3:A:G " + 3 * 0.325521 + " " + 3 * 1.01256 * 1.01256),
            "--covariance",
            folder.table(
                "c.tsv",
                "variant1 variant2 covariance",
                "1:1:A:C 1:1:A:T " + 9 * -0.0427202,
                "1:1:A:C 1:3:A:G " + 2 * 9 * 0.0427202,
                "1:1:A:T 1:3:A:G " + 2 * 9 * -0.0284801));

    Run run = folder.run("meta", studies, "--genes", genes);

    assertThat(run.gene("A").number("n_studies")).isEqualTo(3);
    Map<String, Row> expected = variants(byHand);
    assertThat(variants(run)).hasSize(3);
    variants(run)
        .forEach(
            (id, row) -> {
              assertThat(row.<Double>getAs("whitened_z"))
                  .isCloseTo(expected.get(id).getAs("whitened_z"), within(1e-5));
              assertThat(row.<Integer>getAs("n_studies")).isEqualTo(id.equals("1:3:A:G") ? 3 : 2);
            });
  }

  @Test
  void allelesAreAlignedAndFiltersUseThePooledFrequency() {
    String columns = "gene variant chrom pos ref alt af n score variance";
    folder.table(
        "a,1.tsv",
        columns,
        "A x 1 5 A G 0.02 100 2 1",
        "A y 1 6 C T 0.005 100 1 1",
        "A w 1 7 C T 0.001 100 1 1");
    folder.table("a.cov", "variant1 variant2 r", "x y 0.5");
    folder.table("b1.tsv", columns, "A 1:5 chr1 5 G A 0.995 300 -4 3");
    folder.table("b2.tsv", columns, "A y2 chr1 6 C T 0.005 300 2 3", "A w2 1 7 C T 0.02 300 1 1");
    folder.table("b.cov", "variant1 variant2 covariance", "1:5 y2 -1.5");
    Path list =
        folder.table(
            "studies.tsv",
            "study scores covariance",
            "a a,1.tsv a.cov",
            "b b1.tsv b.cov",
            "b b2.tsv NA");
    Run summed =
        folder.run(
            "scores",
            List.of(
                "--scores",
                folder.table("s.tsv", "gene variant score variance", "A x 6 4", "A y 3 4")),
            List.of("--covariance", folder.table("c.tsv", "variant1 variant2 r", "x y 0.5")));

    Run run = folder.run("meta", "--study-list", list, "--max-maf", 0.01);

    run.agreesWith(summed, 1e-9);
    assertThat(variants(run).get("x").<Double>getAs("af")).isCloseTo(0.00875, within(1e-12));
    assertThat(run.statuses()).containsEntry("w", "above_max_maf");
    assertThat(run.record().at("/counts/matching/swapped").asInt()).isEqualTo(1);
    folder
        .run(
            "meta",
            "--study",
            folder.path() + "/b1.tsv",
            "--study",
            folder.path() + "/b*.tsv",
            "--independent")
        .refused("in two studies");
  }

  @Test
  void aStudySplitThreeWaysGivesNearlyTheWholeStudysResult() {
    List<String> ids =
        Tsv.read(Shared.data("chr22/phenotypes.tsv")).stream().map(row -> row.text("IID")).toList();
    List<Object> scan =
        List.of(
            List.of("genotypes", "--genotypes", Shared.data("chr22/chr22_1mb.pgen")),
            List.of("--phenotypes", Shared.data("chr22/phenotypes.tsv"), "--traits", "level"),
            List.of("--covariates", "sex,age,ancestry", "--calibration", "none"),
            List.of("--genes", Shared.data("chr22/mask.epacts.chr22.gencode-exons-AF05.tab.gz")));
    List<String> studies = new ArrayList<>();
    for (int part = 0; part < 3; part++) {
      Path keep =
          folder.table("keep", ids.subList(part * ids.size() / 3, (part + 1) * ids.size() / 3));
      Path out = folder.run(scan, "--keep", keep, "--write-scores").ok().directory();
      studies.add("--study=" + out + "/scores.parquet," + out + "/covariance.parquet");
    }

    Tsv top = folder.run("meta", studies).results().get(0);

    assertThat(top.text("gene")).isEqualTo("MOV10L1");
    assertThat(top.number("neg_log10_p"))
        .isCloseTo(folder.run(scan).gene("MOV10L1").number("neg_log10_p"), withinPercentage(20));
  }

  @Test
  void laterStudiesAreAlignedWithEachOtherAndAnyStudysIdNamesAVariant() {
    String columns = "gene variant chrom pos ref alt score variance";
    Run run =
        folder.run(
            "meta",
            List.of(
                "--study",
                folder.table("1", "gene variant score variance", "A rs1 0 1", "A rs2 1 1")),
            List.of(
                "--study", folder.table("2", columns, "A rs1 1 5 A G 4 1", "A rs2 1 6 C T 1 1")),
            List.of(
                "--study", folder.table("3", columns, "A . 1 5 G A -4 2", "A other 1 6 C T 1 1")),
            List.of("--independent", "--exclude", folder.table("exclude", "other")));

    assertThat(variants(run).get("rs1").<Double>getAs("z")).isEqualTo(4);
    assertThat(run.statuses()).containsEntry("rs2", "excluded");
  }
}
