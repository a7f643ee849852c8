package org.tfisher.spark.source;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.tfisher.core.gene.DropReason;

/** The bounds on a variant's minor allele, whichever of REF and ALT that is. Both are inclusive. */
record FrequencyFilter(double minMac, double maxMaf) implements Serializable {
  // 1 - 0.99 is a little more than 0.01.
  private static final double ROUNDING = 1e-12;

  static FrequencyFilter of(Settings settings) {
    return new FrequencyFilter(settings.get(Setting.MIN_MAC), settings.get(Setting.MAX_MAF));
  }

  boolean needsCount() {
    return minMac > 0;
  }

  boolean needsFrequency() {
    return maxMaf < 0.5;
  }

  /** Returns why a variant with this ALT frequency and minor allele count fails, or null. */
  @Nullable DropReason check(double af, double mac) {
    if ((needsCount() && Double.isNaN(mac)) || (needsFrequency() && Double.isNaN(af))) {
      return DropReason.NO_FREQUENCY;
    }
    if (needsCount() && mac < minMac) {
      return DropReason.BELOW_MIN_MAC;
    }
    return Math.min(af, 1 - af) > maxMaf + ROUNDING ? DropReason.ABOVE_MAX_MAF : null;
  }
}
