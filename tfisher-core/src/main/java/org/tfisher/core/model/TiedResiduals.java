package org.tfisher.core.model;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tfisher.core.combine.PValueNull;
import org.tfisher.core.gene.LinearTails;
import org.tfisher.core.gene.ScoreNull;
import org.tfisher.core.genotype.GenotypeColumn;
import org.tfisher.core.math.Normal;
import org.tfisher.core.math.Vectors;

/**
 * The residuals of a quantitative trait with many ties, such as one that is mostly 0. No transform
 * makes them normal without drowning the signal in noise, so a score's null is taken from their own
 * distribution: its tails by the saddlepoint of their empirical cumulant function (Bi et al. 2020,
 * Am J Hum Genet 107:222), and its bulk by convolution.
 */
public final class TiedResiduals implements Serializable {
  private static final long serialVersionUID = 1L;

  // The lattice that the residuals are put on, in standard deviations.
  private static final double STEP = 0.1;
  // A sum of so many residuals that its kurtosis is below this counts as normal.
  private static final double NORMAL_KURTOSIS = 0.05;
  private static final int MAX_CARRIERS = 1000;
  private static final double NEGLIGIBLE = 1e-9;
  private static final int BINS = 20;
  // Coefficients form four groups for each halving, down to a sixteenth of the largest, and one
  // below.
  private static final int GROUPS = 17;

  // The lattice points that have a residual, by their number of steps from the least, and as
  // values.
  private final int[] places;
  private final double[] values;
  private final double[] probabilities;
  private transient PValueNull @Nullable [] byCarriers;

  /** Takes residuals with mean 0 and variance 1. */
  TiedResiduals(double[] residuals) {
    double[] sorted = residuals.clone();
    Arrays.sort(sorted);
    // The median is a lattice point, so that a large tie stays whole.
    double median = sorted[sorted.length / 2];
    double origin = median - STEP * Math.ceil((median - sorted[0]) / STEP);
    double[] masses = new double[(int) ((sorted[sorted.length - 1] - origin) / STEP) + 3];
    for (double residual : residuals) {
      // Shared between two neighbours, which keeps the mean.
      double place = Math.max(0, (residual - origin) / STEP);
      int k = (int) (place + 1e-9);
      double share = place - k < 1e-9 ? 0 : place - k;
      masses[k] += (1 - share) / residuals.length;
      masses[k + 1] += share / residuals.length;
    }
    places = Vectors.where(masses.length, k -> masses[k] > 0);
    values = Arrays.stream(places).mapToDouble(k -> origin + k * STEP).toArray();
    probabilities = Vectors.gather(masses, places);
  }

  /** Returns ln P(|a'r| >= |z| sd(a'r)), where each r is drawn from the residuals. */
  double logTwoSided(double[] a, double z) {
    return logTwoSided(a, 1, z);
  }

  /** Returns the same where the samples come in clusters of so many that act as one. */
  double logTwoSided(double[] a, double cluster, double z) {
    int largest = quarterOctave(Vectors.largest(a));
    double[] samples = new double[2 * GROUPS];
    double[] squares = new double[2 * GROUPS];
    for (double each : a) {
      int group =
          2 * Math.min(GROUPS - 1, largest - quarterOctave(each))
              + (int) (Double.doubleToRawLongBits(each) >>> 63);
      samples[group]++;
      squares[group] += each * each;
    }
    return new GroupCumulants(
            IntStream.range(0, samples.length)
                .filter(g -> squares[g] > 0)
                .mapToObj(
                    g ->
                        new GroupCumulants.Group(
                            samples[g] / cluster,
                            (g % 2 == 0 ? 1 : -1) * Math.sqrt(squares[g] / samples[g]),
                            values,
                            probabilities))
                .toList())
        .logTwoSided(z);
  }

  /**
   * Returns the null of a column's whitened score, or null if it is as good as normal. It is that
   * of the sum of so many residuals that the kurtosis is the same.
   */
  @Nullable ScoreNull scoreNull(GenotypeColumn column, double ownShare) {
    return scoreNull(column, 1, ownShare);
  }

  /** Returns the same where the carriers come in clusters of so many that act as one. */
  @Nullable ScoreNull scoreNull(GenotypeColumn column, double cluster, double ownShare) {
    double second = 0;
    double fourth = 0;
    for (float value : column.values()) {
      second += value * value;
      fourth += value * value * value * value;
    }
    long carriers =
        Math.max(1, Math.round(second * second / fourth / cluster / (ownShare * ownShare)));
    PValueNull[] nulls = byCarriers();
    if (carriers > nulls.length) {
      return null;
    }
    PValueNull own = nulls[(int) carriers - 1];
    return new ScoreNull() {
      @Override
      public double logP(double z, DoubleSupplier tail) {
        return Math.min(
            tail.getAsDouble(),
            Normal.logTwoSided(Math.min(Math.abs(z), LinearTails.NORMAL_WITHIN)));
      }

      @Override
      public PValueNull pValueNull() {
        return own;
      }
    };
  }

  /** Adds one residual at a time, and keeps the null of each sum. */
  private synchronized PValueNull[] byCarriers() {
    if (byCarriers == null) {
      double kurtosis = -3;
      for (int k = 0; k < values.length; k++) {
        kurtosis += probabilities[k] * Math.pow(values[k], 4);
      }
      byCarriers =
          new PValueNull[(int) Math.min(MAX_CARRIERS, Math.abs(kurtosis) / NORMAL_KURTOSIS)];
      double[] masses = {1};
      double first = 0;
      for (int m = 1; m <= byCarriers.length; m++) {
        double[] sum = new double[masses.length + places[places.length - 1] - places[0]];
        for (int k = 0; k < places.length; k++) {
          for (int i = 0, at = places[k] - places[0]; i < masses.length; i++) {
            sum[at + i] += probabilities[k] * masses[i];
          }
        }
        int from = 0;
        int to = sum.length;
        while (sum[from] < NEGLIGIBLE) {
          from++;
        }
        while (sum[to - 1] < NEGLIGIBLE) {
          to--;
        }
        masses = Arrays.copyOfRange(sum, from, to);
        first += values[0] + from * STEP;
        byCarriers[m - 1] = pValueNull(masses, first / Math.sqrt(m), STEP / Math.sqrt(m));
      }
    }
    return byCarriers;
  }

  /** Bins the z-scores that get a normal p-value, and keeps the mean of ln p in each bin. */
  private static PValueNull pValueNull(double[] masses, double first, double step) {
    double[] binned = new double[BINS + 1];
    double[] logP = new double[BINS + 1];
    double tailMass = NEGLIGIBLE;
    for (int k = 0; k < masses.length; k++) {
      double z = Math.abs(first + k * step);
      int bin = (int) (BINS * z / LinearTails.NORMAL_WITHIN);
      if (bin >= BINS) {
        tailMass += masses[k];
      } else {
        binned[bin] += masses[k];
        logP[bin] += masses[k] * Normal.logTwoSided(z);
      }
    }
    // A score beyond the bins gets at most their last p-value, so any further mass lies just there.
    double logEnd = Normal.logTwoSided(LinearTails.NORMAL_WITHIN);
    binned[BINS] = Math.max(0, tailMass - Math.exp(logEnd));
    logP[BINS] = binned[BINS] * logEnd;
    tailMass -= binned[BINS];
    int[] used = IntStream.rangeClosed(0, BINS).filter(bin -> binned[bin] > 0).toArray();
    return new PValueNull(
        Vectors.gather(binned, used),
        Arrays.stream(used).mapToDouble(bin -> logP[bin] / binned[bin]).toArray(),
        tailMass,
        Math.log(tailMass));
  }

  /**
   * Returns the exponent and the next two bits of a number, which is far quicker than a logarithm.
   */
  private static int quarterOctave(double value) {
    return (int) (Double.doubleToRawLongBits(Math.abs(value)) >>> 50);
  }
}
