package org.tfisher.spark.report;

import org.tfisher.core.gene.DropReason;
import org.tfisher.core.gene.GeneStatus;

/** Explains the statuses that a run counts. One that is not known here goes by its name alone. */
final class Statuses {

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
    if (topic.equals("variants")) {
      for (DropReason known : DropReason.values()) {
        if (known.label().equals(status)) {
          return meaning(known);
        }
      }
      return status.equals(Lineup.TESTED) ? GeneStatus.OK.meaning() : "";
    }
    return "";
  }

  private static String meaning(DropReason reason) {
    return switch (reason) {
      case NOT_IN_INPUT -> "listed for the gene, but not in the input";
      case EXCLUDED -> "--exclude names it, or --extract does not";
      case NO_GENOTYPES -> "its record has no genotypes, or not the field asked for";
      case UNSUPPORTED_ENCODING -> "its genotypes are of a kind that cannot be tested";
      case UNSUPPORTED_PLOIDY -> "someone has more than two copies of its chromosome";
      case CONFLICTING_REPEAT -> "the input has it more than once, with different values";
      case ABOVE_MAX_MISSING -> "missing in more people than --max-missing";
      case NO_STATISTIC -> "its score or variance is missing";
      case NO_VARIANCE -> "it does not vary";
      case NO_FREQUENCY -> "the frequency filter needs its frequency";
      case BELOW_MIN_MAC -> "rarer than --min-mac";
      case ABOVE_MAX_MAF -> "commoner than --max-maf";
      case NO_COVARIANCE -> "its correlations are not given";
      case NOT_IN_PANEL -> "the panel lacks it, or has other alleles there";
      case RARE_IN_PANEL -> "rarer in the panel than --min-panel-mac";
      case AMBIGUOUS_SITE ->
          "it cannot be told from another variant of the covariance file or the panel";
      case AMBIGUOUS_STRAND -> "an A/T or C/G site whose strand is in doubt";
      case UNKNOWN_COVARIANCE -> "its correlation with a kept variant is not given";
      case COLLAPSED -> "tested as part of the gene's ultra_rare variant";
      case EXPLAINED_BY_COVARIATES -> "the covariates determine it";
      case LOW_INFORMATION -> "too little is left of it, given the variants kept";
      case REDUNDANT -> "the variants kept before it nearly determine it";
      case ILL_CONDITIONED -> "it made the correlation nearly singular";
      case GENE_NOT_TESTED -> "its gene has no p-value";
    };
  }
}
