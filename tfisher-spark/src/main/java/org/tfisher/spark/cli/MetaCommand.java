package org.tfisher.spark.cli;

import java.util.List;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import org.tfisher.spark.TFisherScan;
import org.tfisher.spark.format.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code tfisher meta}. */
@Command(
    name = "meta",
    description = "Test genes from several studies' scores and covariances, added up.",
    customSynopsis =
        "tfisher meta (--study SCORES,COVARIANCE... | --study-list FILE) [--genes FILE] --out DIR")
final class MetaCommand extends ScanCommand {
  @Option(
      names = "--study",
      paramLabel = "SCORES,COVARIANCE",
      order = 1,
      description = "One study's files or patterns, in any format that scores reads. Repeat it.")
  private @Nullable List<String> studies;

  @Option(
      names = "--study-list",
      paramLabel = "FILE",
      order = 2,
      description =
          "A table with the columns study, scores and covariance. A study may have several rows.")
  private @Nullable String list;

  @Option(
      names = "--independent",
      order = 3,
      description = "No two variants of a gene are correlated, so each --study is one file.")
  private boolean independent;

  @Mixin private GeneOptions genes;

  @Override
  TFisherScan scan(SparkSession spark) {
    return new Given(genes.applyTo(TFisherScan.meta(spark)))
        .each(studies, MetaCommand::withStudy)
        .apply(list, TFisherScan::withStudyList)
        .flag(independent, TFisherScan::independent)
        .scan();
  }

  private static TFisherScan withStudy(TFisherScan scan, String study) {
    // A comma within a pattern's braces separates nothing.
    List<String> paths = List.of(study.split(",(?![^{]*})", -1));
    if (paths.size() > 2 || paths.contains("")) {
      throw new InputException(
          "--study is " + InputException.quote(study),
          "Give SCORES,COVARIANCE; for paths with commas, use --study-list");
    }
    return scan.withStudy(paths.subList(0, 1), paths.subList(1, paths.size()));
  }
}
