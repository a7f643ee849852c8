package org.tfisher.core.combine;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.regex.Pattern;

/** A number of smallest p-values: a count, or a percentage of n. */
record Rank(BigDecimal value, boolean percent) implements Serializable {
  private static final Pattern COUNT = Pattern.compile("0*[1-9][0-9]{0,8}");
  private static final Pattern PERCENT = Pattern.compile("[0-9]{1,3}(\\.[0-9]{1,9})?%");

  static Rank parse(String text) {
    String word = text.strip();
    if (COUNT.matcher(word).matches()) {
      return new Rank(new BigDecimal(word), false);
    }
    if (PERCENT.matcher(word).matches()) {
      BigDecimal value = new BigDecimal(word.replace("%", "")).stripTrailingZeros();
      if (value.signum() > 0 && value.doubleValue() <= 100) {
        return new Rank(value, true);
      }
    }
    throw new IllegalArgumentException(
        "'"
            + text
            + "' is not a rank; write a whole number from 1 to 999999999, or a percentage above 0%"
            + " and up to 100%");
  }

  /** Returns the rank among n p-values, from 1 to n. */
  int among(int n) {
    if (!percent) {
      return Math.min(n, value.intValue());
    }
    // In decimal, so that 7% of 100 is 7 and not 8.
    BigDecimal share = value.multiply(BigDecimal.valueOf(n)).movePointLeft(2);
    return share.setScale(0, RoundingMode.CEILING).intValue();
  }

  GridPoint point() {
    String label = "k" + value.toPlainString() + (percent ? "pct" : "");
    return new GridPoint(label, Double.NaN, Double.NaN, percent ? 0 : value.intValue());
  }

  @Override
  public String toString() {
    return value.toPlainString() + (percent ? "%" : "");
  }
}
