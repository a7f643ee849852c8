package org.tfisher.spark.report;

import java.util.Map;
import org.tfisher.core.gene.GeneStatus;

/** Explains the statuses that a run counts. One that is not known here goes by its name alone. */
final class Statuses {
  private static final Map<String, String> VARIANTS =
      Map.ofEntries(
          Map.entry("ok", "tested"),
          Map.entry("not_in_input", "listed for the gene, but not in the input"),
          Map.entry("no_statistic", "its score or variance is missing"),
          Map.entry("no_variance", "it does not vary"),
          Map.entry("no_frequency", "the frequency filter needs its frequency"),
          Map.entry("below_min_mac", "rarer than --min-mac"),
          Map.entry("above_max_maf", "commoner than --max-maf"),
          Map.entry("above_max_missing", "missing in more people than --max-missing"),
          Map.entry("no_covariance", "its correlations are not given"),
          Map.entry("ambiguous_site", "the covariance file has other alleles there"),
          Map.entry("unknown_covariance", "its correlation with a kept variant is not given"),
          Map.entry("redundant", "the variants kept before it nearly determine it"),
          Map.entry("ill_conditioned", "it made the correlation nearly singular"),
          Map.entry("collapsed", "tested as part of the gene's ultra_rare variant"),
          Map.entry("low_information", "too little is left of it, given the variants kept"),
          Map.entry("explained_by_covariates", "the covariates determine it"),
          Map.entry("gene_not_tested", "its gene has no p-value"));

  private Statuses() {}

  /** Takes the name of an object in run.json's counts, and one of its keys. */
  static String meaning(String topic, String status) {
    if (topic.equals("genes")) {
      for (GeneStatus known : GeneStatus.values()) {
        if (known.label().equals(status)) {
          return known.meaning();
        }
      }
    }
    return topic.equals("variants") ? VARIANTS.getOrDefault(status, "") : "";
  }
}
