package org.tfisher.core.math;

import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.LogGamma;
import org.apache.commons.numbers.gamma.RegularizedGamma;

/** Probabilities held as natural logarithms, so that none underflows. */
public final class LogMath {
  private static final double LN_10 = Math.log(10);
  private static final double[] LOG_FACTORIALS =
      IntStream.range(0, 2048).mapToDouble(k -> LogGamma.value(k + 1.0)).toArray();

  private LogMath() {}

  /** Returns ln(e^a + e^b). */
  public static double add(double a, double b) {
    double larger = Math.max(a, b);
    double gap = Math.min(a, b) - larger;
    // The gap is NaN when both are ln 0.
    return gap > -40 ? larger + Math.log1p(Math.exp(gap)) : larger;
  }

  /** Returns the logarithm of the sum of the terms' exponentials. */
  public static double sum(double[] terms) {
    double largest = Double.NEGATIVE_INFINITY;
    for (double term : terms) {
      largest = Math.max(largest, term);
    }
    double sum = 0;
    for (double term : terms) {
      if (term - largest > -50) {
        sum += Math.exp(term - largest);
      }
    }
    return largest + Math.log(sum);
  }

  /** Returns ln(1 - p), given ln p. */
  public static double complement(double logP) {
    return logP < -0.7 ? Math.log1p(-Math.exp(logP)) : Math.log(-Math.expm1(logP));
  }

  /** Returns ln k!. */
  public static double factorial(int k) {
    return k < LOG_FACTORIALS.length ? LOG_FACTORIALS[k] : LogGamma.value(k + 1.0);
  }

  /** Returns ln P(K = k) for K ~ Binomial(n, p), given ln p and ln(1 - p). */
  public static double binomial(int k, int n, double logP, double logComplement) {
    return factorial(n)
        - factorial(k)
        - factorial(n - k)
        + (k == 0 ? 0 : k * logP)
        + (k == n ? 0 : (n - k) * logComplement);
  }

  /** Returns ln Q(k, x), the upper tail of Gamma(k) for k >= 1. It is 0 where x is negative. */
  public static double upperGamma(int k, double x) {
    if (x <= 0) {
      return 0;
    }
    if (upperGammaBound(k, x) > -600) {
      return Math.log(RegularizedGamma.Q.value(k, x));
    }
    // Q(k, x) = P(Poisson(x) < k), whose terms fall geometrically from the last one this far out.
    double sum = 1;
    double term = 1;
    for (int i = k - 1; i > 0 && term > 1e-17; i--) {
      term *= i / x;
      sum += term;
    }
    return (k - 1) * Math.log(x) - x - factorial(k - 1) + Math.log(sum);
  }

  /** Returns Chernoff's upper bound on ln Q(k, x), which exceeds it by about ln x at most. */
  public static double upperGammaBound(int k, double x) {
    return x <= k ? 0 : k - x + k * Math.log(x / k);
  }

  /** Returns -log10 p, never as negative zero. */
  public static double toNegLog10(double logP) {
    return 0.0 - logP / LN_10;
  }

  /** Returns ln p. */
  public static double fromNegLog10(double negLog10P) {
    return 0.0 - negLog10P * LN_10;
  }

  /** Returns p, or the smallest normal double if p is smaller still. */
  public static double toPositive(double logP) {
    return Math.max(Math.exp(logP), Double.MIN_NORMAL);
  }
}
