package org.tfisher.spark.source.scores;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tfisher.core.aggregate.CaseCounts;
import org.tfisher.core.aggregate.MetaScores;
import org.tfisher.core.gene.DropReason;
import org.tfisher.core.gene.Effect;
import org.tfisher.core.gene.GeneStatus;
import org.tfisher.core.gene.Scores;
import org.tfisher.core.math.Vectors;
import org.tfisher.io.score.Score;
import org.tfisher.spark.diagnostics.Counters;
import org.tfisher.spark.diagnostics.Warning;

/** Puts the studies' rows for one mask on one scale, and hands them to {@link MetaScores}. */
final class ScoreSum {
  // The usual rule for when a binomial count is near enough to normal.
  private static final double FEW_EXPECTED = 5;

  private final List<PooledVariant> variants;
  private final MetaScores sum;
  final StudyScores byStudy;
  private final @Nullable DropReason[] unlinked;
  private final CaseCounts counts;
  private final boolean pooled;
  private final boolean robust;
  private boolean anyNormal;
  private boolean anyStandardized;
  private boolean anyRaw;
  // That of the most unbalanced study, or NaN if no study is known to be of a binary trait.
  private double caseShare = Double.NaN;
  // Among the z-scores.
  private boolean anyCounted;
  private boolean anyUncounted;

  /**
   * Starts from nothing.
   *
   * @param pooled whether there are several studies
   * @param robust whether to keep a binary trait's counts
   */
  ScoreSum(List<PooledVariant> variants, boolean pooled, boolean robust) {
    this.robust = robust;
    counts = new CaseCounts(variants.size());
    this.variants = variants;
    this.pooled = pooled;
    sum = new MetaScores(variants.size());
    byStudy = new StudyScores(variants);
    unlinked = new DropReason[variants.size()];
    for (PooledVariant variant : variants) {
      for (PooledVariant.Part part : variant.parts) {
        anyStandardized |= part.row().standardized();
        anyRaw |= !part.row().standardized();
        boolean usableZ = part.row().standardized() && part.fault() == null;
        anyCounted |= usableZ && part.row().n() > 0;
        anyUncounted |= usableZ && !(part.row().n() > 0);
      }
    }
  }

  /** Adds a study, given how to find the correlation of its rows. Returns the status of that. */
  GeneStatus add(
      int study, String gene, Function<List<Score>, LdSource.Linked> ld, Counters counters) {
    List<Integer> places = new ArrayList<>(variants.size());
    List<PooledVariant.Part> parts = new ArrayList<>(variants.size());
    List<Score> rows = new ArrayList<>(variants.size());
    List<CaseCounts.Samples> all = new ArrayList<>(variants.size());
    for (int i = 0; i < variants.size(); i++) {
      for (PooledVariant.Part part : variants.get(i).parts) {
        if (part.study() == study && part.fault() == null) {
          places.add(i);
          parts.add(part);
          rows.add(part.row());
          all.add(samples(part));
        }
      }
    }
    if (parts.isEmpty()) {
      return GeneStatus.OK;
    }
    LdSource.Linked linked = ld.apply(rows);
    double unit = CaseCounts.unit(all, k -> rows.get(k).variance());
    if (unit != 1) {
      counters.warn(Warning.LINEAR_SCALE, gene);
    }
    List<CaseCounts.Samples> samples = new ArrayList<>(parts.size());
    List<MetaScores.Term> terms = new ArrayList<>(parts.size());
    for (int k = 0; k < parts.size(); k++) {
      int i = places.get(k);
      Score row = rows.get(k);
      if (linked.dropped()[k] != null) {
        unlinked[i] = linked.dropped()[k];
        if (variants.get(i).parts.size() > 1) {
          counters.warn(Warning.STUDY_LEFT_OUT, row.variant().id());
        }
        continue;
      }
      double weight = parts.get(k).sign() * weight(row);
      terms.add(new MetaScores.Term(i, unit * row.score(), unit * unit * row.variance(), weight));
      samples.add(all.get(k));
      anyNormal |= !all.get(k).isCounted();
      if (Double.isNaN(caseShare)
          || Math.abs(row.caseFraction() - 0.5) > Math.abs(caseShare - 0.5)) {
        caseShare = row.caseFraction();
      }
      if (!all.get(k).isCounted()
          && row.mac() * Math.min(row.caseFraction(), 1 - row.caseFraction()) < FEW_EXPECTED) {
        counters.warn(Warning.FEW_CASES, row.variant().id());
      }
    }
    sum.add(terms, linked.correlation());
    counts.add(terms, samples, linked.correlation());
    byStudy.add(study, terms, linked.correlation());
    return linked.status();
  }

  /**
   * A z-score may have been corrected already, as SAIGE's and regenie's are, so it is left alone.
   */
  private CaseCounts.Samples samples(PooledVariant.Part part) {
    Score row = part.row();
    return new CaseCounts.Samples(
        row.n(),
        part.sign() > 0 ? row.af() : 1 - row.af(),
        robust && !row.standardized() ? row.caseFraction() : Double.NaN);
  }

  CaseCounts counts() {
    return counts;
  }

  /** Returns whether some of a binary trait's scores have counts, and others have none. */
  boolean lacksCounts() {
    return anyNormal && counts.isBinary();
  }

  /** Returns which of the variants have a score in {@link #total}. */
  int[] places() {
    return Vectors.where(variants.size(), i -> sum.studies(i) > 0);
  }

  /** A z-score counts as the root of its people, or, beside raw scores, as a unit trait's score. */
  private double weight(Score row) {
    if (!pooled || !row.standardized() || anyUncounted) {
      return 1;
    }
    double heterozygosity = 2 * row.af() * (1 - row.af());
    return Math.sqrt(row.n() * (anyRaw && heterozygosity > 0 ? heterozygosity : 1));
  }

  boolean mixesScales() {
    return pooled && ((anyRaw && anyStandardized) || (anyCounted && anyUncounted));
  }

  /** Returns how many studies gave the gene a score. */
  int studies() {
    return sum.studies();
  }

  /** Returns how many studies gave a variant a score. */
  int studies(int variant) {
    return sum.studies(variant);
  }

  /** Returns why a variant has no score, or null. */
  @Nullable DropReason dropped(int variant) {
    return sum.studies(variant) > 0 ? null : unlinked[variant];
  }

  /** Returns the sums for the variants that some study gave a score. */
  Scores total() {
    return sum.total(
        anyStandardized ? Effect.Estimator.NOTHING : Effect.Estimator.oneStep(caseShare));
  }
}
