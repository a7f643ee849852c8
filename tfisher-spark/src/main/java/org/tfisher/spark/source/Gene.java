package org.tfisher.spark.source;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tfisher.core.gene.Correlation;
import org.tfisher.core.gene.DropReason;
import org.tfisher.core.gene.GeneStatus;
import org.tfisher.spark.format.Region;
import org.tfisher.spark.format.Variant;

/**
 * All that a source delivers for one trait, gene and mask.
 *
 * @param members every variant offered; those not dropped are in genomic order
 * @param status OK, or why the source already knows that there can be no test
 * @param scores U of the members not dropped, in their order
 * @param sd the standard deviations of U
 */
public record Gene(
    String trait,
    String name,
    String mask,
    @Nullable Region region,
    List<Member> members,
    GeneStatus status,
    double[] scores,
    double[] sd,
    Correlation correlation) {

  /** The mask of a gene whose variants are not divided into masks. */
  public static final String DEFAULT_MASK = "all";

  /**
   * A variant of the gene.
   *
   * @param z its marginal z-score, or NaN
   * @param af the frequency of ALT, or NaN
   */
  public record Member(Variant variant, double z, double af, @Nullable DropReason dropped) {}
}
