package org.tfisher.spark.cli;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tfisher.spark.TFisherScan;
import picocli.CommandLine.Option;

/** The options that say which variants make up a gene, and what other tests it gets. */
final class GeneOptions {
  @Option(
      names = "--genes",
      paramLabel = "FILE",
      order = 500,
      description =
          "Gene definitions: BED, MAGMA gene.loc, refFlat, regenie's set list, or a group file of"
              + " EPACTS or SAIGE.")
  private @Nullable String genes;

  @Option(
      names = "--genes-format",
      paramLabel = "NAME",
      order = 501,
      description =
          "bed, magma, refflat, ldserver, setlist, saige or group, for a file that reads two ways.")
  private @Nullable String genesFormat;

  @Option(
      names = "--window",
      paramLabel = "BP",
      order = 502,
      description = "Base pairs added on each side of a gene's region. Default: 0.")
  private @Nullable Long window;

  @Option(
      names = "--annotations",
      paramLabel = "FILE",
      order = 503,
      description = "regenie's annotation file: variant, gene, label.")
  private @Nullable String annotations;

  @Option(
      names = "--mask-list",
      paramLabel = "FILE",
      order = 504,
      description = "regenie's mask file: a name, then the labels that it joins.")
  private @Nullable String maskList;

  @Option(
      names = "--mask",
      paramLabel = "NAME=LABELS",
      order = 505,
      description = "A mask, such as damaging=lof,missense. May be repeated.")
  private @Nullable List<String> mask;

  @Option(
      names = "--min-mac",
      paramLabel = "COUNT",
      order = 506,
      description = "Keep variants whose minor allele count is at least this.")
  private @Nullable Double minMac;

  @Option(
      names = "--max-maf",
      paramLabel = "FREQ",
      split = ",",
      order = 507,
      description =
          "Keep variants whose minor allele frequency is at most this. Each value gives its own"
              + " test.")
  private @Nullable List<Double> maxMaf;

  @Option(
      names = "--extract",
      paramLabel = "FILE",
      order = 508,
      description = "Keep only these variants.")
  private @Nullable String extract;

  @Option(
      names = "--exclude",
      paramLabel = "FILE",
      order = 509,
      description = "Leave out these variants.")
  private @Nullable String exclude;

  @Option(
      names = "--max-variants",
      paramLabel = "N",
      order = 510,
      description =
          "A gene with more correlated variants gets a status, not a test. Default: 10000.")
  private @Nullable Integer maxVariants;

  @Option(
      names = "--also",
      paramLabel = "TEST",
      split = ",",
      order = 710,
      description =
          "Other tests to run beside oTFisher, and to combine with it: burden, skat, acat.")
  private @Nullable List<String> also;

  @Option(
      names = "--also-weights",
      paramLabel = "A,B|equal|z|file",
      order = 711,
      description =
          "Their weights. A,B: a Beta density of the minor allele frequency. equal: 1 for each"
              + " score. z: 1 for each z-score. file: the set file's. Default: 1,25; for sumstats,"
              + " z.")
  private @Nullable String weights;

  TFisherScan applyTo(TFisherScan scan) {
    return new Given(scan)
        .apply(genes, TFisherScan::withGenes)
        .apply(genesFormat, TFisherScan::withGenesFormat)
        .apply(window, TFisherScan::withWindow)
        .apply(annotations, TFisherScan::withAnnotations)
        .apply(maskList, TFisherScan::withMaskList)
        .each(mask, TFisherScan::withMask)
        .apply(minMac, TFisherScan::withMinMac)
        .apply(maxMaf, TFisherScan::withMaxMaf)
        .apply(extract, TFisherScan::withExtract)
        .apply(exclude, TFisherScan::withExclude)
        .apply(maxVariants, TFisherScan::withMaxVariants)
        .apply(also, TFisherScan::withAlso)
        .apply(weights, TFisherScan::withAlsoWeights)
        .scan();
  }
}
