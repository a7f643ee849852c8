package org.tfisher.core.aggregate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.tfisher.core.gene.Correlation;
import org.tfisher.core.gene.Covariance;
import org.tfisher.core.gene.Effect;
import org.tfisher.core.gene.Scores;
import org.tfisher.core.gene.SelectionRule;
import org.tfisher.core.math.Vectors;

/**
 * Fixed-effect meta-analysis of one gene: the studies' scores add up, and so do their covariances
 * (Lee et al. 2013, Am J Hum Genet 93:42; Liu et al. 2014, Nat Genet 46:200). A variant that a
 * study lacks adds nothing.
 */
public final class MetaScores {
  /**
   * A study's score for one variant.
   *
   * @param variant its place among the gene's
   * @param weight multiplies the score; negative if the study counts the other allele
   */
  public record Term(int variant, double score, double variance, double weight) {}

  /** A study's correlation, and for each variant its index there (or -1) and its signed sd. */
  private record Study(Correlation correlation, int[] index, double[] sd) {}

  private final List<Study> studies = new ArrayList<>();
  private final double[] scores;
  private final double[] variances;
  private final int[] counts;

  /** Starts a sum over so many variants. */
  public MetaScores(int variants) {
    scores = new double[variants];
    variances = new double[variants];
    counts = new int[variants];
  }

  /** Adds a study's scores, whose correlation is in the order of the terms. */
  public void add(List<Term> terms, Correlation correlation) {
    if (terms.isEmpty()) {
      return;
    }
    Study study = new Study(correlation, new int[scores.length], new double[scores.length]);
    Arrays.fill(study.index, -1);
    for (int k = 0; k < terms.size(); k++) {
      Term term = terms.get(k);
      int i = term.variant;
      study.index[i] = k;
      study.sd[i] = term.weight * Math.sqrt(term.variance);
      scores[i] += term.weight * term.score;
      variances[i] += term.weight * term.weight * term.variance;
      counts[i]++;
    }
    studies.add(study);
  }

  /** Returns how many studies gave the gene a score. */
  public int studies() {
    return studies.size();
  }

  /** Returns how many studies gave a variant a score. */
  public int studies(int variant) {
    return counts[variant];
  }

  /** Returns the sums for the variants that some study gave a score. */
  public Scores total(Effect.Estimator effects) {
    int[] kept = Vectors.where(scores.length, i -> counts[i] > 0);
    double[] sd = new double[kept.length];
    Arrays.setAll(sd, k -> Math.sqrt(variances[kept[k]]));
    return new Scores(
        Vectors.gather(scores, kept),
        new Covariance(sd, correlation(kept, sd), SelectionRule.IN_SAMPLE),
        1,
        null,
        effects);
  }

  private Correlation correlation(int[] kept, double[] sd) {
    if (studies.stream().allMatch(study -> study.correlation.isIndependent())) {
      return Correlation.independent(kept.length);
    }
    Study first = studies.get(0);
    if (studies.size() == 1
        && IntStream.range(0, kept.length)
            .allMatch(k -> first.index[kept[k]] == k && first.sd[kept[k]] > 0)) {
      // A lone study's own matrix serves, without a copy or its rounding.
      return first.correlation;
    }
    return Correlation.of(kept.length, (i, j) -> covariance(kept[i], kept[j]) / sd[i] / sd[j]);
  }

  private double covariance(int i, int j) {
    double sum = 0;
    for (Study study : studies) {
      if (study.index[i] >= 0 && study.index[j] >= 0) {
        sum += study.sd[i] * study.sd[j] * study.correlation.get(study.index[i], study.index[j]);
      }
    }
    return sum;
  }
}
