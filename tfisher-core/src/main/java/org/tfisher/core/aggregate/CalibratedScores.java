package org.tfisher.core.aggregate;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.tfisher.core.gene.Correlation;
import org.tfisher.core.gene.Covariance;
import org.tfisher.core.gene.Scores;
import org.tfisher.core.gene.SelectionRule;
import org.tfisher.core.math.Vectors;

/**
 * Robust calibration of a gene's scores with no genotypes: the rarest variants become their sum,
 * which is placed last, and a binary trait gets the floor and the tails of its {@link CaseCounts}.
 *
 * @param separate the scores of every variant
 * @param collapsed which of them are in the sum
 * @param tested the others' scores, and then any sum's
 */
public record CalibratedScores(Scores separate, BitSet collapsed, Scores tested) {
  /**
   * Calibrates pooled scores.
   *
   * @param places each score's variant, as the counts number them
   * @param af each score's frequency of ALT, or NaN if that is to be taken as the minor allele
   * @param rare the scores to collapse. One whose covariances are not all known stays apart.
   */
  public static CalibratedScores of(
      Scores pooled, CaseCounts counts, int[] places, double[] af, BitSet rare) {
    Covariance covariance = pooled.covariance();
    boolean binary = counts.isBinary();
    SelectionRule rule =
        binary ? SelectionRule.robust(counts.alleleVariance()) : SelectionRule.IN_SAMPLE;
    double[] sd = IntStream.range(0, places.length).mapToDouble(covariance::sd).toArray();

    Scores separate =
        new Scores(
            pooled.values(),
            new Covariance(sd, covariance.correlation(), rule),
            pooled.scale(),
            binary ? counts.tails(places) : null,
            pooled.effects());
    int[] summed =
        rare.isEmpty()
            ? new int[0]
            : Arrays.stream(covariance.correlation().mutuallyKnown()).filter(rare::get).toArray();
    double[] signs = Arrays.stream(summed).mapToDouble(j -> af[j] > 0.5 ? -1 : 1).toArray();
    double[] withSum = new double[sd.length];
    for (int j = 0; j < sd.length && summed.length > 0; j++) {
      for (int k = 0; k < summed.length; k++) {
        withSum[j] += signs[k] * sd[summed[k]] * sd[j] * covariance.correlation().get(j, summed[k]);
      }
    }
    double variance = Vectors.dot(signs, Vectors.gather(withSum, summed));
    BitSet collapsed = new BitSet();
    if (!(variance > 0)) {
      return new CalibratedScores(separate, collapsed, separate);
    }
    Arrays.stream(summed).forEach(collapsed::set);
    int[] apart = Vectors.where(sd.length, j -> !collapsed.get(j));
    int last = apart.length;
    double[] values = Arrays.copyOf(Vectors.gather(pooled.values(), apart), last + 1);
    double[] spreads = Arrays.copyOf(Vectors.gather(sd, apart), last + 1);
    values[last] = Vectors.dot(signs, Vectors.gather(pooled.values(), summed));
    spreads[last] = Math.sqrt(variance);
    Correlation correlation =
        Correlation.of(
            last + 1,
            (i, j) ->
                i < last
                    ? covariance.correlation().get(apart[i], apart[j])
                    : withSum[apart[j]] / spreads[j] / spreads[last]);
    int[] tested =
        IntStream.concat(Arrays.stream(apart).map(j -> places[j]), IntStream.of(counts.variants()))
            .toArray();
    return new CalibratedScores(
        separate,
        collapsed,
        new Scores(
            values,
            new Covariance(spreads, correlation, rule),
            pooled.scale(),
            binary
                ? counts
                    .withSum(Arrays.stream(summed).map(j -> places[j]).toArray(), signs)
                    .tails(tested)
                : null,
            pooled.effects()));
  }
}
