package org.tfisher.spark.cli;

import org.jspecify.annotations.Nullable;
import org.tfisher.spark.TFisherScan;
import picocli.CommandLine.Option;

/** The options that say which variants make up a gene. */
final class GeneOptions {
  @Option(
      names = "--genes",
      paramLabel = "FILE",
      order = 500,
      description = "Gene definitions: BED, MAGMA gene.loc, refFlat or an EPACTS group file.")
  private @Nullable String genes;

  @Option(
      names = "--genes-format",
      paramLabel = "NAME",
      order = 501,
      description = "bed, magma, refflat, ldserver or group, for a file that reads two ways.")
  private @Nullable String format;

  @Option(
      names = "--window",
      paramLabel = "BP",
      order = 510,
      description = "Base pairs added on each side of a gene's region. Default: 0.")
  private @Nullable Long window;

  @Option(
      names = "--min-mac",
      paramLabel = "COUNT",
      order = 511,
      description = "Keep variants whose minor allele count is at least this.")
  private @Nullable Double minMac;

  @Option(
      names = "--max-maf",
      paramLabel = "FREQ",
      order = 512,
      description = "Keep variants whose minor allele frequency is at most this.")
  private @Nullable Double maxMaf;

  @Option(
      names = "--max-variants",
      paramLabel = "N",
      order = 513,
      description =
          "A gene with more correlated variants gets a status, not a test. Default: 10000.")
  private @Nullable Integer maxVariants;

  TFisherScan applyTo(TFisherScan scan) {
    return new Given(scan)
        .apply(genes, TFisherScan::withGenes)
        .apply(format, TFisherScan::withGenesFormat)
        .apply(window, TFisherScan::withWindow)
        .apply(minMac, TFisherScan::withMinMac)
        .apply(maxMaf, TFisherScan::withMaxMaf)
        .apply(maxVariants, TFisherScan::withMaxVariants)
        .scan();
  }
}
