package org.tfisher.core.settest;

import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.tfisher.core.gene.Correlation;
import org.tfisher.core.gene.Covariance;
import org.tfisher.core.gene.Scores;
import org.tfisher.core.gene.SelectionRule;
import org.tfisher.core.math.Vectors;

/** The distinct sets of variants whose burdens are tested: each {@link Rarity} within each mask. */
public final class BurdenSets {
  private final double[] mac;
  private final double[] af;
  private final Map<BitSet, Integer> numbers = new LinkedHashMap<>();

  /** Takes each variant's minor allele count and frequency of ALT, or NaN. */
  public BurdenSets(double[] mac, double[] af) {
    this.mac = mac;
    this.af = af;
  }

  /** Adds a mask's sets, and returns the number of each that is not empty. */
  public Map<Rarity, Integer> add(BitSet variants) {
    Map<Rarity, Integer> own = new EnumMap<>(Rarity.class);
    for (Rarity rarity : Rarity.values()) {
      if (rarity == Rarity.ANY && own.containsKey(Rarity.UP_TO_A_TWENTIETH)) {
        break;
      }
      BitSet set = new BitSet();
      for (int j = variants.nextSetBit(0); j >= 0; j = variants.nextSetBit(j + 1)) {
        if (rarity.admits(mac[j], af[j])) {
          set.set(j);
        }
      }
      if (!set.isEmpty()) {
        numbers.putIfAbsent(set, numbers.size());
        own.put(rarity, numbers.get(set));
      }
    }
    return own;
  }

  /** Returns the sets in the order of their numbers. */
  public List<BitSet> sets() {
    return List.copyOf(numbers.keySet());
  }

  /**
   * Returns the burdens of scores alone, in which a sample counts once for each minor allele.
   *
   * @param scores one for each variant
   */
  public Burdens sums(Scores scores) {
    Covariance covariance = scores.covariance();
    // A sum needs every covariance among its terms.
    double[] sd = new double[scores.size()];
    Arrays.stream(covariance.correlation().mutuallyKnown()).forEach(j -> sd[j] = covariance.sd(j));
    double[][] signs = new double[numbers.size()][sd.length];
    numbers.forEach(
        (set, k) -> set.stream().forEach(j -> signs[k][j] = sd[j] == 0 ? 0 : af[j] > 0.5 ? -1 : 1));
    double[][] products =
        Arrays.stream(signs)
            .map(each -> covariance.correlation().scaledProduct(sd, each))
            .toArray(double[][]::new);
    // What is left of terms that cancel is the rounding of a file.
    int[] kept =
        Vectors.where(
            signs.length,
            k ->
                Vectors.dot(signs[k], products[k])
                    > 1e-4
                        * IntStream.range(0, sd.length)
                            .mapToDouble(j -> Math.abs(signs[k][j]) * sd[j] * sd[j])
                            .sum());
    double[] spreads =
        Arrays.stream(kept)
            .mapToDouble(k -> Math.sqrt(Vectors.dot(signs[k], products[k])))
            .toArray();
    Correlation correlation =
        Correlation.of(
            kept.length,
            (i, j) -> Vectors.dot(signs[kept[i]], products[kept[j]]) / spreads[i] / spreads[j]);
    return new Burdens(
        new Scores(
            Vectors.gather(Vectors.dots(signs, scores.values()), kept),
            new Covariance(spreads, correlation, SelectionRule.IN_SAMPLE),
            scores.scale(),
            scores.tails() == null
                ? null
                : scores
                    .tails()
                    .ofSums(Arrays.stream(kept).mapToObj(k -> signs[k]).toArray(double[][]::new)),
            scores.effects()),
        kept,
        set -> Burdens.Carriers.UNKNOWN);
  }
}
