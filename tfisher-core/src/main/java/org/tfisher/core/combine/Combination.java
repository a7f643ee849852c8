package org.tfisher.core.combine;

import java.io.Serializable;
import java.util.List;
import org.tfisher.core.Internal;
import org.tfisher.core.math.LogMath;

/** The result of combining p-values: the overall p-value and the test at each grid point. */
public final class Combination implements Serializable {
  private static final long serialVersionUID = 1L;

  /**
   * The test at one grid point.
   *
   * @param point the grid point
   * @param statistic W
   * @param logP ln P(W >= statistic) under the null
   */
  public record Test(GridPoint point, double statistic, double logP) implements Serializable {

    /** Only a {@link Combiner} makes one. */
    @Internal
    public Test {}

    /** Returns -log10 of the p-value. */
    public double negLog10P() {
      return LogMath.toNegLog10(logP);
    }
  }

  private final List<Test> tests;
  private final double logP;

  Combination(List<Test> tests, double logP) {
    this.tests = List.copyOf(tests);
    this.logP = logP;
  }

  /** Returns the p-value, or the smallest normal double if it is smaller still. */
  public double p() {
    return LogMath.toPositive(logP);
  }

  /** Returns the natural logarithm of the p-value, which has no floor. */
  public double logP() {
    return logP;
  }

  /** Returns -log10 of the p-value, which has no floor. */
  public double negLog10P() {
    return LogMath.toNegLog10(logP);
  }

  /** Returns the tests in the order of the grid. */
  public List<Test> tests() {
    return tests;
  }

  /** Returns the test with the smallest p-value; the first, where only rounding separates them. */
  public Test best() {
    Test best = tests.get(0);
    for (Test test : tests) {
      if (test.logP() < best.logP() * (1 + 1e-10)) {
        best = test;
      }
    }
    return best;
  }

  @Override
  public String toString() {
    return "Combination[negLog10P=" + negLog10P() + ", tests=" + tests + "]";
  }
}
