package org.tfisher.core.gene;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.tfisher.core.combine.Combination;

/**
 * The test of one gene. The arrays follow the variants that were given to it.
 *
 * @param combination null unless the status is OK
 * @param whitened each variant's whitened z, or NaN if it was left out
 * @param logP the logarithms of the p-values that were combined, or NaN
 * @param dropped why each variant was left out, or null if it was tested
 */
public record GeneResult(
    GeneStatus status,
    @Nullable Combination combination,
    double[] whitened,
    double[] logP,
    @Nullable DropReason[] dropped) {

  /** Returns the result of a gene of so many variants that could not be tested. */
  public static GeneResult untested(GeneStatus status, int variants) {
    DropReason[] dropped = new DropReason[variants];
    Arrays.fill(dropped, DropReason.GENE_NOT_TESTED);
    return untested(status, dropped);
  }

  static GeneResult untested(GeneStatus status, @Nullable DropReason[] dropped) {
    double[] missing = new double[dropped.length];
    Arrays.fill(missing, Double.NaN);
    return new GeneResult(status, null, missing, missing, dropped);
  }
}
