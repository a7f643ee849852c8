package org.tfisher.spark.cli;

import java.util.List;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import org.tfisher.spark.TFisherScan;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code tfisher scores}. */
@Command(
    name = "scores",
    description = "Test genes from score statistics and their covariance.",
    customSynopsis =
        "tfisher scores --scores FILE... (--covariance FILE... | --independent) [--genes FILE]"
            + " --out DIR")
final class ScoresCommand extends ScanCommand {
  @Option(
      names = "--scores",
      paramLabel = "FILE",
      arity = "1..*",
      required = true,
      order = 1,
      description = "Native tables (text or Parquet), or rvtests or RAREMETALWORKER score files.")
  private List<String> scores;

  @Option(
      names = "--covariance",
      paramLabel = "FILE",
      arity = "1..*",
      order = 2,
      description = "The scores' covariance, in the same kinds of file.")
  private @Nullable List<String> covariance;

  @Option(
      names = "--independent",
      order = 3,
      description = "In place of --covariance: no two variants of a gene are correlated.")
  private boolean independent;

  @Mixin private GeneOptions genes;

  @Override
  TFisherScan scan(SparkSession spark) {
    return new Given(genes.applyTo(TFisherScan.scores(spark, scores)))
        .flag(independent, TFisherScan::independent)
        .apply(covariance, TFisherScan::withCovariance)
        .scan();
  }
}
