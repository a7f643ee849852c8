package org.tfisher.core.model;

import java.io.Serializable;
import java.util.Arrays;
import org.tfisher.core.gene.Effect;
import org.tfisher.core.gene.WeightedSum;
import org.tfisher.core.kinship.Kinship;
import org.tfisher.core.math.Vectors;

/**
 * The log odds ratio of a sum of genotypes in a study with relatives.
 *
 * <p>Penalised quasi-likelihood absorbs part of a rare variant's effect into its carriers' random
 * effects, and a single step from it is far off for a large odds ratio. So the estimate is {@link
 * FirthEffect}'s without random effects, which stays consistent for the odds ratio in the
 * population (Liang and Zeger 1986, Biometrika 73:13). Its variance is multiplied by the design
 * effect, for residuals whose correlation is in proportion to K.
 */
final class MarginalEffect implements Serializable {
  private static final long serialVersionUID = 1L;

  private final LogisticModel model;
  private final LogisticFit fit;
  private final Kinship kinship;
  private final double[] spreads;
  // The slope of relatives' products of Pearson residuals on their entry of K.
  private final double correlation;

  MarginalEffect(Covariates covariates, Kinship kinship, LogisticFit fit) {
    model = new LogisticModel(covariates, fit);
    this.fit = fit;
    this.kinship = kinship;
    spreads = Arrays.stream(fit.weights()).map(Math::sqrt).toArray();
    double[] pearson = new double[spreads.length];
    Arrays.setAll(pearson, i -> fit.residuals()[i] / spreads[i]);
    correlation =
        Math.max(
            0, Math.min(1, kinship.betweenRelatives(pearson) / kinship.squaresBetweenRelatives()));
  }

  /** Returns the effect of a sum, whose score and variance are the mixed model's. */
  Effect of(AdjustedColumns columns, WeightedSum sum) {
    double[] coefficients = sum.weights();
    int[] used = Vectors.where(coefficients.length, j -> coefficients[j] != 0);
    double[] explained =
        Vectors.combine(
            model.explained(Arrays.stream(used).mapToObj(columns.columns()::get).toList()),
            Vectors.gather(coefficients, used));
    double[] genotype = columns.addTo(new double[spreads.length], coefficients);
    double mean =
        Vectors.interleavedDot(fit.weights(), genotype) / (model.meanWeight() * genotype.length);
    double[] centred = new double[genotype.length];
    for (int i = 0; i < centred.length; i++) {
      centred[i] = spreads[i] * (genotype[i] - mean);
    }
    double squares = Vectors.interleavedDot(centred, centred);
    double variance =
        squares
            + mean * mean * model.meanWeight() * genotype.length
            - Vectors.dot(explained, explained);
    Effect effect =
        new FirthEffect(model, fit, genotype, Vectors.combine(fit.inverseRoot(), explained))
            .estimate(
                new WeightedSum(
                    coefficients,
                    Vectors.interleavedDot(fit.residuals(), genotype),
                    variance,
                    sum.logP()));
    double design = Math.max(1, 1 + correlation * kinship.betweenRelatives(centred) / squares);
    return new Effect(
        effect.estimate(),
        effect.standardError() * Math.sqrt(design),
        Effect.Method.FIRTH_MARGINAL,
        true);
  }
}
