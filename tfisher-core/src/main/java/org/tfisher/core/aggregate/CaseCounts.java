package org.tfisher.core.aggregate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tfisher.core.gene.Correlation;
import org.tfisher.core.gene.LinearTails;
import org.tfisher.core.gene.ScoreNull;
import org.tfisher.core.math.Normal;
import org.tfisher.core.math.Vectors;
import org.tfisher.core.model.CountNull;
import org.tfisher.core.model.GroupCumulants;

/**
 * The null distribution of a binary trait's scores where no genotypes are at hand. A score on the
 * log-odds scale is the number of a variant's minor alleles among cases, less its mean. So its null
 * follows from the allele count, the share of cases and the covariance, with a binomial for each
 * study. Studies with unlike shares of cases cannot be averaged into one.
 */
public final class CaseCounts {
  // A study without counts adds a normal part: as if of so many samples.
  private static final double MANY = 1e6;
  // Above this frequency, the major alleles' part in a score is modelled too.
  private static final double COMMON = 0.01;

  /**
   * The samples behind a study's score.
   *
   * @param af the frequency there of the allele that the pooled score counts, or NaN
   * @param caseShare NaN if the score is to be taken as normal
   * @param isSum whether the score is a sum of rare variants', and af the sum of their frequencies
   */
  public record Samples(double n, double af, double caseShare, boolean isSum) {
    public Samples(double n, double af, double caseShare) {
      this(n, af, caseShare, false);
    }

    private boolean countsMajor() {
      return !isSum && af > 0.5;
    }

    /**
     * Returns what turns a score into one of minor alleles, among the rarer of cases and controls.
     */
    private int sign() {
      return countsMajor() == caseShare > 0.5 ? 1 : -1;
    }

    /** Returns the frequency of a variant that is common enough for its major alleles to matter. */
    private double commonFrequency() {
      double maf = Math.min(af, 1 - af);
      return !isSum && hasFrequency() && maf > COMMON ? maf : 0;
    }

    public boolean isCounted() {
      return caseShare > 0 && caseShare < 1;
    }

    private double alleleVariance() {
      return caseShare * (1 - caseShare);
    }

    private boolean hasFrequency() {
      return n > 0 && af > 0 && (isSum || af < 1);
    }

    /** Returns the number of minor alleles; without a frequency, what a variance implies. */
    private double minorAlleles(double variance) {
      return hasFrequency() ? 2 * n * (countsMajor() ? 1 - af : af) : variance / alleleVariance();
    }

    /** Returns a variance over that of a score on the log-odds scale, or NaN. */
    private double excess(double variance) {
      return hasFrequency()
          ? variance / (2 * n * af * (isSum ? 1 : 1 - af) * alleleVariance())
          : Double.NaN;
    }
  }

  /** A study's terms, and for each of the gene's variants its place among them, or -1. */
  private record Study(
      List<MetaScores.Term> terms,
      List<Samples> samples,
      Correlation.Entries correlation,
      int[] index) {
    double score(int k) {
      return terms.get(k).weight() * terms.get(k).score();
    }

    double sd(int k) {
      return terms.get(k).weight() * Math.sqrt(terms.get(k).variance());
    }
  }

  /** A study's part of a sum of scores: the places and coefficients of its terms, and Sigma c. */
  private record Part(int[] places, double[] coefficients, double[] covariances) {
    double variance() {
      return Vectors.dot(coefficients, covariances);
    }
  }

  private final int variants;
  private final List<Study> studies = new ArrayList<>();
  private boolean binary;

  /** Starts with no study, for a gene of so many variants. */
  public CaseCounts(int variants) {
    this.variants = variants;
  }

  /**
   * Returns what multiplies a study's scores in a gene to put them on the log-odds scale. It is 1
   * unless their variances cannot be on it, as when a linear model was fitted to the 0s and 1s.
   */
  public static double unit(List<Samples> samples, IntToDoubleFunction variance) {
    int[] counted = Vectors.where(samples.size(), k -> samples.get(k).isCounted());
    if (counted.length == 0) {
      return 1;
    }
    double[] excess =
        IntStream.range(0, samples.size())
            .mapToDouble(k -> samples.get(k).excess(variance.applyAsDouble(k)))
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    if (excess.length == 0) {
      return 1;
    }
    double median = excess[(excess.length - 1) / 2];

    // On that scale no sample weighs more than 1/4, and homozygotes at most double a variance.
    return median * samples.get(counted[0]).alleleVariance() > 0.6 || median < 1e-3
        ? 1 / Math.sqrt(median)
        : 1;
  }

  /** Adds a study, as it was added to {@link MetaScores}, with the samples behind each term. */
  public void add(List<MetaScores.Term> terms, List<Samples> samples, Correlation correlation) {
    add(terms, samples, correlation::get);
  }

  private void add(
      List<MetaScores.Term> terms, List<Samples> samples, Correlation.Entries correlation) {
    int[] index = new int[variants];
    Arrays.fill(index, -1);
    for (int k = 0; k < terms.size(); k++) {
      index[terms.get(k).variant()] = k;
      binary |= samples.get(k).isCounted();
    }
    if (!terms.isEmpty()) {
      studies.add(new Study(terms, samples, correlation, index));
    }
  }

  int variants() {
    return variants;
  }

  /** Returns whether some study gives its share of cases. */
  public boolean isBinary() {
    return binary;
  }

  /** Returns the variance that one allele adds to a score, on average over the studies' samples. */
  public double alleleVariance() {
    double weighted = 0;
    double all = 0;
    for (Study study : studies) {
      for (Samples each : study.samples) {
        if (each.isCounted()) {
          double n = each.n > 0 ? each.n : 1;
          weighted += n * each.alleleVariance();
          all += n;
          break;
        }
      }
    }
    return weighted / all;
  }

  /**
   * Returns the counts with one more variant, which is a sum of others.
   *
   * @param signs -1 for a variant whose counted allele is the major one, or else 1
   */
  CaseCounts withSum(int[] summed, double[] signs) {
    CaseCounts all = new CaseCounts(variants + 1);
    for (Study study : studies) {
      Part part = part(study, summed, signs);
      if (!(part.variance() > 0)) {
        all.add(study.terms, study.samples, study.correlation);
        continue;
      }
      int last = study.terms.size();
      double[] withSum = new double[last];
      double score = 0;
      double af = 0;
      for (int j = 0; j < part.places.length; j++) {
        int at = part.places[j];
        double own = study.samples.get(at).af;
        score += part.coefficients[j] * study.score(at);
        af += part.coefficients[j] > 0 ? own : 1 - own;
        double spread = part.coefficients[j] * study.sd(at) / Math.sqrt(part.variance());
        for (int k = 0; k < last; k++) {
          withSum[k] += spread * study.correlation.at(k, at);
        }
      }
      Samples first = study.samples.get(part.places[0]);
      List<MetaScores.Term> terms = new ArrayList<>(study.terms);
      List<Samples> samples = new ArrayList<>(study.samples);
      terms.add(new MetaScores.Term(variants, score, part.variance(), 1));
      samples.add(new Samples(first.n, af, first.caseShare, true));
      all.add(
          terms,
          samples,
          (i, j) ->
              i == j
                  ? 1
                  : Math.max(i, j) == last ? withSum[Math.min(i, j)] : study.correlation.at(i, j));
    }
    return all;
  }

  /** Returns the tails of some variants' pooled scores. */
  LinearTails tails(int[] tested) {
    return new LinearTails() {
      @Override
      public double logTwoSided(double[] coefficients, double z) {
        int[] used = Vectors.where(tested.length, j -> coefficients[j] != 0);
        int[] own = Arrays.stream(used).map(j -> tested[j]).toArray();
        List<GroupCumulants.Group> groups = new ArrayList<>();
        for (Study study : studies) {
          addGroups(study, part(study, own, Vectors.gather(coefficients, used)), groups);
        }
        return groups.isEmpty() ? Normal.logTwoSided(z) : new GroupCumulants(groups).logTwoSided(z);
      }

      @Override
      public @Nullable ScoreNull scoreNull(int variant, double ownShare) {
        return countNull(tested[variant], ownShare);
      }
    };
  }

  private static Part part(Study study, int[] used, double[] coefficients) {
    int[] places = new int[used.length];
    double[] own = new double[used.length];
    double[] spreads = new double[used.length];
    int size = 0;
    for (int j = 0; j < used.length; j++) {
      if (study.index[used[j]] >= 0) {
        places[size] = study.index[used[j]];
        spreads[size] = coefficients[j] * study.sd(places[size]);
        own[size++] = coefficients[j];
      }
    }
    double[] covariances = new double[size];
    for (int j = 0; j < size; j++) {
      double sum = spreads[j];
      for (int k = 0; k < size; k++) {
        sum += k == j ? 0 : study.correlation.at(places[j], places[k]) * spreads[k];
      }
      covariances[j] = sum * study.sd(places[j]);
    }
    return new Part(Arrays.copyOf(places, size), Arrays.copyOf(own, size), covariances);
  }

  /**
   * Adds a group of alleles for each variant that has a positive share, c (Sigma c), of the sum's
   * variance in a study. One more affected carrier moves the sum by c, or by more if the variant's
   * carriers have others as well.
   */
  private static void addGroups(Study study, Part part, List<GroupCumulants.Group> groups) {
    double total = part.variance();
    double positive = 0;
    for (int j = 0; j < part.places.length; j++) {
      positive += Math.max(0, part.coefficients[j] * part.covariances[j]);
    }
    for (int j = 0; j < part.places.length && total > 0; j++) {
      double share = part.coefficients[j] * part.covariances[j] * total / positive;
      Samples samples = study.samples.get(part.places[j]);
      double variance = Math.pow(study.sd(part.places[j]), 2);
      if (share > 1e-9 * total && samples.isCounted()) {
        double step =
            Math.max(Math.abs(part.coefficients[j]), Math.abs(part.covariances[j]) / variance);
        addAlleles(samples, variance, Math.copySign(step, part.coefficients[j]), share, groups);
      } else if (share > 1e-9 * total) {
        groups.add(GroupCumulants.Group.binary(MANY, 2 * Math.sqrt(share / MANY), 0.5));
      }
    }
  }

  /**
   * Spreads a share of the variance over all of a variant's alleles. With fewer, a strong signal
   * could lie beyond what the model can reach.
   */
  private static void addAlleles(
      Samples samples,
      double variance,
      double step,
      double share,
      List<GroupCumulants.Group> groups) {
    double major = samples.commonFrequency();
    // Homozygotes make fewer and larger steps.
    double larger = samples.hasFrequency() ? Math.max(1, samples.excess(variance)) : 1;
    double alleles = samples.minorAlleles(variance) / larger;
    double full = step * step * larger * larger * alleles * (1 - major) * samples.alleleVariance();
    // What is missing of the full variance lowers the risk of a rare disease, which keeps the step;
    // for a balanced trait it shortens the step, which keeps the symmetry.
    double rarer = Math.min(samples.caseShare, 1 - samples.caseShare);
    double risk = rarer * Math.pow(Math.min(1, share / full), Math.min(1, 2 - 4 * rarer));
    double size = Math.sqrt(share / (alleles * (1 - major) * risk * (1 - risk)));
    double signed = Math.copySign(size, step) * samples.sign();
    groups.add(GroupCumulants.Group.binary(alleles, signed * (1 - major), risk));
    if (major > 0) {
      groups.add(GroupCumulants.Group.binary(alleles * (1 - major) / major, -signed * major, risk));
    }
  }

  private @Nullable CountNull countNull(int variant, double ownShare) {
    List<CountNull.Stratum> strata = new ArrayList<>();
    BitSet major = new BitSet();
    double total = 0;
    for (Study study : studies) {
      int at = study.index[variant];
      if (at < 0) {
        continue;
      }
      Samples samples = study.samples.get(at);
      double variance = study.sd(at) * study.sd(at);
      total += variance;
      major.set(samples.countsMajor() ? 1 : 0);
      // The studies' counts add up only if the same allele is the minor one in all of them.
      if (!samples.isCounted() || total > CountNull.MAX_VARIANCE || major.cardinality() > 1) {
        return null;
      }
      double rarer = Math.min(samples.caseShare, 1 - samples.caseShare);
      double expected =
          expected(
              samples.sign() * study.score(at), variance, samples.minorAlleles(variance), rarer);
      if (Double.isNaN(expected)) {
        return null;
      }
      strata.add(new CountNull.Stratum(expected / rarer, samples.caseShare));
    }
    return CountNull.of(strata, total, ownShare);
  }

  /**
   * Returns E K, the expected number of affected carriers, or NaN if the score is not one of
   * counts.
   *
   * <p>A variance above the binomial one can come from homozygotes, and then E K follows from the
   * allele count; or from carriers at a high risk, and then it follows from the variance. The score
   * K - E K tells which, since K is a whole number. That says nothing about K itself.
   */
  private static double expected(double score, double variance, double alleles, double risk) {
    double byCount = alleles * risk;
    double byVariance = variance / (1 - risk);
    double expected = Math.rint((byCount + byVariance) / 2 + score) - score;
    double least = 0.9 * Math.min(byCount, byVariance);
    double most = Math.max(1.1 * byCount, 1.7 * byVariance);
    // Missing calls, which take the mean, move a score a little.
    return expected > least - 0.01 && expected < most + 0.01
        ? Math.max(least, Math.min(most, expected))
        : Double.NaN;
  }
}
