package org.tfisher.spark.source.genotypes;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tfisher.core.gene.DropReason;
import org.tfisher.core.model.AlleleCounts;
import org.tfisher.spark.format.InputException;
import org.tfisher.spark.format.Variant;
import org.tfisher.spark.format.VariantList;
import org.tfisher.spark.source.Calibration;
import org.tfisher.spark.source.Criteria;
import org.tfisher.spark.source.Mask;
import org.tfisher.spark.source.Setting;
import org.tfisher.spark.source.Settings;

/**
 * Which variants are tested from genotypes, and how.
 *
 * @param collapseMac 0 if nothing is collapsed
 * @param saving whether to save scores as well
 */
record GenotypeRules(
    Criteria criteria,
    VariantList conditions,
    double maxMissing,
    long maxGenotypes,
    boolean robust,
    double collapseMac,
    boolean saving)
    implements Serializable {

  static GenotypeRules of(Settings settings, Criteria criteria, List<String> conditions) {
    boolean robust = settings.get(Setting.CALIBRATION) == Calibration.ROBUST;
    if (!robust && settings.find(Setting.COLLAPSE_MAC).orElse(0.0) > 0) {
      throw new InputException(
          "--collapse-mac belongs to --calibration robust", "Leave one of them out");
    }
    return new GenotypeRules(
        criteria,
        VariantList.of(conditions),
        settings.get(Setting.MAX_MISSING),
        settings.get(Setting.MAX_GENOTYPES),
        robust,
        robust ? settings.get(Setting.COLLAPSE_MAC) : 0,
        settings.flag(Setting.WRITE_SCORES));
  }

  /** Returns why a variant is left out before its genotypes are read, or null. */
  @Nullable DropReason fault(Variant variant) {
    if (criteria.excludes(variant)) {
      return DropReason.EXCLUDED;
    }
    return conditions.contains(variant) ? DropReason.EXPLAINED_BY_COVARIATES : null;
  }

  /** Returns why a variant with these counts is left out of a mask, or null. */
  @Nullable DropReason fault(AlleleCounts counts, Mask mask) {
    if (counts.missing() > maxMissing) {
      return DropReason.ABOVE_MAX_MISSING;
    }
    return counts.varies()
        ? criteria.check(counts.frequency(), counts.minor(), mask)
        : DropReason.NO_VARIANCE;
  }
}
