package org.tfisher.spark.cli;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.tfisher.spark.TFisherScan;

/** Passes on to a scan the options that the user gave, and leaves the rest at its defaults. */
record Given(TFisherScan scan) {
  <T> Given apply(@Nullable T value, BiFunction<TFisherScan, T, TFisherScan> setter) {
    return value == null ? this : new Given(setter.apply(scan, value));
  }

  <T> Given each(@Nullable List<T> values, BiFunction<TFisherScan, T, TFisherScan> adder) {
    Given all = this;
    for (T value : values == null ? List.<T>of() : values) {
      all = all.apply(value, adder);
    }
    return all;
  }

  Given flag(boolean set, UnaryOperator<TFisherScan> setter) {
    return set ? new Given(setter.apply(scan)) : this;
  }
}
