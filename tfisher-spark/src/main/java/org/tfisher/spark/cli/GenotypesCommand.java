package org.tfisher.spark.cli;

import java.util.List;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import org.tfisher.spark.TFisherScan;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code tfisher genotypes}. */
@Command(
    name = "genotypes",
    description = "Test genes from genotypes and phenotypes.",
    customSynopsis =
        "tfisher genotypes --genotypes FILE... --phenotypes FILE --genes FILE --out DIR [OPTIONS]")
final class GenotypesCommand extends ScanCommand {
  @Option(
      names = "--genotypes",
      paramLabel = "FILE",
      arity = "1..*",
      required = true,
      order = 1,
      description = "The .bed, .pgen, .bgen or VCF file, or one for each chromosome.")
  private List<String> genotypes;

  @Option(
      names = "--phenotypes",
      paramLabel = "FILE",
      required = true,
      order = 2,
      description = "A table with a header and a row for each person.")
  private String phenotypes;

  @Mixin private PhenotypeOptions people;
  @Mixin private GenotypeFileOptions files;
  @Mixin private GeneOptions genes;

  @Option(
      names = "--calibration",
      paramLabel = "robust|none",
      order = 600,
      description =
          "Default: robust, which holds false positives to their rate for rare variants and few"
              + " cases. none is the paper's pipeline.")
  private @Nullable String calibration;

  @Option(
      names = "--collapse-mac",
      paramLabel = "COUNT",
      order = 601,
      description = "Variants with at most this minor allele count are tested as one. Default: 10.")
  private @Nullable Double collapseMac;

  @Option(
      names = "--write-scores",
      order = 602,
      description =
          "Also save uncalibrated scores.parquet and covariance.parquet, for scores or meta.")
  private boolean writeScores;

  @Override
  TFisherScan scan(SparkSession spark) {
    TFisherScan scan = TFisherScan.genotypes(spark, genotypes).withPhenotypes(phenotypes);
    return new Given(genes.applyTo(files.applyTo(people.applyTo(scan))))
        .apply(calibration, TFisherScan::withCalibration)
        .apply(collapseMac, TFisherScan::withCollapseMac)
        .flag(writeScores, TFisherScan::writeScores)
        .scan();
  }
}
