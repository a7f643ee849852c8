package org.tfisher.core.gene;

import java.util.Arrays;
import org.tfisher.core.combine.TFisher;
import org.tfisher.core.math.Normal;

/** Selects a gene's variants, whitens their scores and combines the two-sided p-values. */
public final class GeneTest {
  private GeneTest() {}

  /**
   * Tests one gene. A numerical failure becomes that gene's status.
   *
   * @param scores U, in genomic order
   * @param sd the positive standard deviations of U; all 1 if the scores are z-scores
   */
  public static GeneResult run(
      TFisher test, double[] scores, double[] sd, Correlation correlation) {
    return run(test, scores, sd, correlation, LinearAlgebra.fastest());
  }

  static GeneResult run(
      TFisher test, double[] scores, double[] sd, Correlation correlation, LinearAlgebra algebra) {
    int n = scores.length;
    if (n == 0) {
      return GeneResult.untested(GeneStatus.NO_USABLE_VARIANTS, 0);
    }
    Selection selection = new Selection(correlation, algebra);
    if (!selection.isConsistent()) {
      return GeneResult.untested(GeneStatus.NOT_POSITIVE_DEFINITE, n);
    }
    int[] kept = selection.kept();
    double[] z;
    try {
      Whitening whitening = new Whitening(correlation, sd, kept, algebra);
      z = whitening.apply(Arrays.stream(kept).mapToDouble(i -> scores[i]).toArray());
    } catch (ArithmeticException e) {
      return GeneResult.untested(GeneStatus.NUMERICAL_FAILURE, n);
    }
    // Leaves room to square and add.
    if (!Arrays.stream(z).allMatch(value -> Math.abs(value) < 1e100)) {
      return GeneResult.untested(GeneStatus.NUMERICAL_FAILURE, n);
    }
    double[] whitened = new double[n];
    Arrays.fill(whitened, Double.NaN);
    for (int k = 0; k < kept.length; k++) {
      whitened[kept[k]] = z[k];
    }
    double[] logP = Arrays.stream(z).map(Normal::logTwoSided).toArray();
    return new GeneResult(GeneStatus.OK, test.combineLogs(logP), whitened, selection.dropped());
  }
}
