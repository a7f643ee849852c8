package org.tfisher.spark.cli;

import org.jspecify.annotations.Nullable;
import org.tfisher.spark.TFisherScan;
import picocli.CommandLine.Option;

/** The options that say how genotype files are read. */
final class GenotypeFileOptions {
  @Option(
      names = "--keep",
      paramLabel = "FILE",
      order = 300,
      description = "Keep only these people: IID, or FID and IID.")
  private @Nullable String keep;

  @Option(
      names = "--remove",
      paramLabel = "FILE",
      order = 301,
      description = "Leave out these people.")
  private @Nullable String remove;

  @Option(
      names = "--sample",
      paramLabel = "FILE",
      order = 302,
      description =
          "The people of BGEN files. Default: their own ids, or else the .sample file beside them.")
  private @Nullable String sample;

  @Option(
      names = "--ref-last",
      order = 303,
      description = "A BGEN file's last allele is REF. Default: its first.")
  private boolean refLast;

  @Option(
      names = "--vcf-field",
      paramLabel = "auto|gt|ds|gp",
      order = 304,
      description = "Default: auto, which is DS where present, or else GT, or else GP.")
  private @Nullable String vcfField;

  @Option(
      names = "--max-missing",
      paramLabel = "SHARE",
      order = 305,
      description = "Keep variants with at most this share of missing calls. Default: 0.4.")
  private @Nullable Double maxMissing;

  @Option(
      names = "--max-genotypes",
      paramLabel = "N",
      order = 306,
      description =
          "A gene with more minor and missing genotypes gets a status, not a test. Default:"
              + " 100000000, about 1 GB.")
  private @Nullable Long maxGenotypes;

  TFisherScan applyTo(TFisherScan scan) {
    return new Given(scan)
        .apply(keep, TFisherScan::withKeep)
        .apply(remove, TFisherScan::withRemove)
        .apply(sample, TFisherScan::withSample)
        .flag(refLast, TFisherScan::refLast)
        .apply(vcfField, TFisherScan::withVcfField)
        .apply(maxMissing, TFisherScan::withMaxMissing)
        .apply(maxGenotypes, TFisherScan::withMaxGenotypes)
        .scan();
  }
}
