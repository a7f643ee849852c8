package org.tfisher.io.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Prints numbers alike under every locale. */
public final class Numbers {
  /** The digits that a double always holds. */
  private static final int ALL_DIGITS = 15;

  /** The digits of a probability that survive its passage through a logarithm. */
  public static final int COMMAND_DIGITS = 12;

  private Numbers() {}

  /** Rounds to so many significant digits. Zeros at the end are left off. */
  public static String format(double value, int digits) {
    if (!Double.isFinite(value)) {
      return "NA";
    }
    BigDecimal rounded = round(value, digits);
    long figures = Math.abs(rounded.scaleByPowerOfTen(rounded.scale()).longValueExact());
    if (figures == 0) {
      return "0";
    }
    while (figures % 10 == 0) {
      figures /= 10;
    }
    int exponent = rounded.precision() - rounded.scale() - 1;
    boolean plain = exponent >= -4 && exponent < 15;
    // The figures before the point. BigDecimal would lay them out too, at twice the cost.
    int whole = plain ? exponent + 1 : 1;
    StringBuilder text = new StringBuilder(24).append(figures);
    if (whole <= 0) {
      text.insert(0, "0.000", 0, 2 - whole);
    } else if (whole < text.length()) {
      text.insert(whole, '.');
    } else {
      text.append("0".repeat(whole - text.length()));
    }
    if (!plain) {
      text.append('e').append(exponent);
    }
    return (value < 0 ? text.insert(0, '-') : text).toString();
  }

  /** Rounds in doubles, which is five times faster, wherever their error cannot change a digit. */
  private static BigDecimal round(double value, int digits) {
    double size = Math.abs(value);
    if (digits <= COMMAND_DIGITS && size > 1e-200 && size < 1e200) {
      int scale = digits - 1 - (int) Math.floor(Math.log10(size));
      double shifted = value * Math.pow(10, scale);
      if (Math.abs(shifted - Math.rint(shifted)) < 0.49) {
        return BigDecimal.valueOf(Math.round(shifted), scale);
      }
    }
    return BigDecimal.valueOf(value).round(new MathContext(digits));
  }

  /** Prints a probability from its -log10, as 3.2e-451 if no double can hold it. */
  public static String probability(double negLog10, int digits) {
    if (negLog10 < 300) {
      return format(Math.pow(10, -negLog10), digits);
    }
    double exponent = Math.ceil(negLog10);
    String mantissa = format(Math.pow(10, exponent - negLog10), digits);
    boolean carried = mantissa.equals("10");
    return (carried ? "1" : mantissa)
        + "e-"
        + BigDecimal.valueOf(carried ? exponent - 1 : exponent).toBigInteger();
  }

  /** Prints all the digits that a double always holds. */
  public static String exact(double value) {
    return format(value, ALL_DIGITS);
  }

  /** Prints a count with its noun, as "1 gene" or "1,000 genes". */
  public static String plural(long count, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
  }
}
