package org.tfisher.spark.cli;

import java.util.List;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import org.tfisher.spark.TFisherScan;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code tfisher sumstats}. */
@Command(
    name = "sumstats",
    description = "Test genes from GWAS summary statistics and a reference panel.",
    customSynopsis =
        "tfisher sumstats --sumstats FILE... --ld-panel FILE... --genes FILE --out DIR [OPTIONS]")
final class SumstatsCommand extends ScanCommand {
  @Option(
      names = "--sumstats",
      paramLabel = "FILE",
      arity = "1..*",
      required = true,
      order = 1,
      description =
          "Results of PLINK 2, regenie, SAIGE, BOLT-LMM or METAL, or GWAS-SSF or LDSC files.")
  private List<String> sumstats;

  @Option(
      names = "--ld-panel",
      paramLabel = "FILE",
      arity = "1..*",
      required = true,
      order = 2,
      description = "Genotypes of people of the study's ancestry: .bed, .pgen, .bgen or VCF.")
  private List<String> panel;

  @Option(
      names = "--columns",
      paramLabel = "ROLE=COLUMN",
      split = ",",
      order = 3,
      description =
          "For any other layout; ROLE= ignores a column. Roles: variant, chrom, pos, effect_allele,"
              + " other_allele, z, beta, or, se, p, neg_log10_p, log10_p, af, n, trait.")
  private @Nullable List<String> columns;

  @Option(
      names = "--ld-shrinkage",
      paramLabel = "S",
      order = 4,
      description =
          "How far the panel's correlations are shrunk, from 0 to 1. Default: by the panel's size,"
              + " 0.15 for 500 people. 0 suits only the study's own genotypes.")
  private @Nullable Double shrinkage;

  @Option(
      names = "--min-panel-mac",
      paramLabel = "COUNT",
      order = 5,
      description =
          "Keep variants with at least this minor allele count in the panel. Default: 10.")
  private @Nullable Double minPanelMac;

  @Mixin private GenotypeFileOptions files;
  @Mixin private GeneOptions genes;

  @Override
  TFisherScan scan(SparkSession spark) {
    return new Given(
            genes.applyTo(files.applyTo(TFisherScan.sumstats(spark, sumstats).withLdPanel(panel))))
        .apply(columns, TFisherScan::withColumns)
        .apply(shrinkage, TFisherScan::withLdShrinkage)
        .apply(minPanelMac, TFisherScan::withMinPanelMac)
        .scan();
  }
}
