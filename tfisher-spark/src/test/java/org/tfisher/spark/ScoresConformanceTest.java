package org.tfisher.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tfisher.spark.testing.Folder;
import org.tfisher.spark.testing.Reference;
import org.tfisher.spark.testing.Run;
import org.tfisher.spark.testing.Shared;
import org.tfisher.spark.testing.Tsv;

/** Real files of rvtests and RAREMETALWORKER, against a separate implementation's results. */
class ScoresConformanceTest {
  @TempDir Path temp;

  @Test
  void matchesTheReferenceTable() {
    Map<String, Run> runs = new HashMap<>();
    List<Tsv> reference = Tsv.read(Shared.file("reference/scores.tsv"));
    assertThat(reference).isNotEmpty();
    for (Tsv expected : reference) {
      Run run =
          runs.computeIfAbsent(
              expected.text("scores"),
              scores ->
                  scan(scores, expected.text("covariance"), Shared.data(expected.text("genes"))));
      Reference.check(run.gene(expected.text("gene")), expected);
    }
  }

  private Run scan(String scores, String covariance, Path genes) {
    return new Folder(temp)
        .run(
            "scores",
            List.of("--scores", Shared.data(scores)),
            List.of("--covariance", Shared.data(covariance), "--genes", genes));
  }

  @ParameterizedTest
  @CsvSource({
    "scores/rvtest.MetaScore.assoc.anno.gz, scores/rvtest.MetaCov.assoc.gz, 57",
    "scores/gene.WVAY7.scores.assoc.gz, scores/gene.WVAY7.cov.assoc.gz, 187",
    "scores/test.afmissing.MetaScore.assoc.gz, scores/test.smallchunk.MetaCov.assoc.gz, 1",
    "scores/tri.MetaScore.assoc.gz, scores/tri.MetaCov.assoc.gz, 3",
    "scores/test2.study1.MetaScore.assoc.gz, scores/test2.study1.MetaCov.assoc.gz, 3",
    "scores/test2.study2.MetaScore.assoc.gz, scores/test2.study2.MetaCov.assoc.gz, 2",
    "scores/test2.study3.MetaScore.assoc.gz, scores/test2.study3.MetaCov.assoc.gz, 2",
    "scores/test_sumstat_loader_rm.scores.assoc.gz, scores/test_sumstat_loader_rm.cov.assoc.gz, 53",
    "chr21/*.missing_pheno.*.score.txt, chr21/*.missing_pheno.*.cov.txt, 111",
    "chr21/*.missing_genotypes_and*.score.txt, chr21/*.missing_genotypes_and*.cov.txt, 111"
  })
  void everyOtherPairLoads(String scores, String covariance, int variants) {
    List<String> chromosomes =
        IntStream.rangeClosed(1, 22).mapToObj(chrom -> chrom + " 0 300000000").toList();
    Run run = scan(scores, covariance, new Folder(temp).table("all.bed", chromosomes));

    assertThat(run.row("status", "ok").number("n_variants")).isEqualTo(variants);
    assertThat(run.statuses().values()).isSubsetOf("ok", "redundant", "no_variance");
    assertThat(run.err().contains("diagonal differs")).isEqualTo(scores.contains("WVAY7"));
  }

  @Test
  void readsOnePairForEachChromosomeAndCountsTheAbsentMembers() {
    Run run =
        scan(
            "scores/test.twochroms.*.MetaScore.assoc.gz",
            "scores/test.twochroms.*.MetaCov.assoc.gz",
            Shared.data("scores/test.twochroms.mask.tab.gz"));

    assertThat(run.results()).extracting(row -> row.text("chrom")).contains("1", "9");
    assertThat(run.results()).allMatch(row -> row.text("status").equals("ok"));
    assertThat(run.record().at("/counts/variants/not_in_input").asInt())
        .isEqualTo(run.results().size());
  }
}
