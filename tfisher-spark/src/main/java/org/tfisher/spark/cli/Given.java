package org.tfisher.spark.cli;

import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.tfisher.spark.TFisherScan;

/** Passes on to a scan the options that the user gave, and leaves the rest at its defaults. */
record Given(TFisherScan scan) {
  <T> Given apply(@Nullable T value, BiFunction<TFisherScan, T, TFisherScan> setter) {
    return value == null ? this : new Given(setter.apply(scan, value));
  }
}
