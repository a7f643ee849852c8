package org.tfisher.core.model;

import java.util.Arrays;
import org.tfisher.core.math.Normal;
import java.io.Serializable;

import org.apache.commons.math3.stat.ranking.NaNStrategy;
import org.apache.commons.math3.stat.ranking.NaturalRanking;
import org.apache.commons.math3.stat.ranking.TiesStrategy;

/**
 * The null model of a quantitative trait.
 *
 * @param standardized the residuals over sigma
 * @param sigma the root of RSS / (N - k)
 */
public record LinearFit(double[] standardized, double sigma) implements Serializable {
  /** Fits by least squares. */
  public static LinearFit of(Covariates covariates, double[] trait) throws FitException {
    int freedom = covariates.people() - covariates.rank();
    if (freedom < 2) {
      throw new FitException(
          "only " + trait.length + " people have it and every covariate; use fewer covariates");
    }
    double mean = Arrays.stream(trait).average().orElseThrow();
    double[] centred = Arrays.stream(trait).map(value -> value - mean).toArray();
    double[] residuals = covariates.residuals(centred);
    double squares = Vectors.dot(residuals, residuals);
    if (!(squares > 1e-14 * Vectors.dot(centred, centred) && Double.isFinite(squares))) {
      throw new FitException("the covariates determine it; leave out those that are made from it");
    }
    double sigma = Math.sqrt(squares / freedom);
    return new LinearFit(Arrays.stream(residuals).map(value -> value / sigma).toArray(), sigma);
  }

  /** Subtracts a prediction of the standardized residuals, as regenie makes, and fits again. */
  public LinearFit minus(double[] prediction, Covariates covariates) throws FitException {
    double[] left = new double[prediction.length];
    Arrays.setAll(left, i -> sigma * (standardized[i] - prediction[i]));
    return of(covariates, left);
  }

  /** Replaces the residuals by normal scores of their ranks (Blom's), and fits again. */
  public LinearFit inverseNormal(Covariates covariates) throws FitException {
    double[] ranks = new NaturalRanking(NaNStrategy.FIXED, TiesStrategy.AVERAGE).rank(standardized);
    Arrays.setAll(ranks, i -> Normal.quantile((ranks[i] - 0.375) / (ranks.length + 0.25)));
    return of(covariates, ranks);
  }
}
