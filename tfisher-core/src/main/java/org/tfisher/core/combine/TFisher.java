package org.tfisher.core.combine;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * Combines independent p-values: TFisher for a grid of one point, oTFisher for several. Immutable
 * and safe to share between threads.
 *
 * <pre>{@code
 * double p = TFisher.of("0.05,0.5,1").combine(0.001, 0.2, 0.04, 0.7).p();
 * }</pre>
 */
public final class TFisher implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Grid grid;
  private final Omnibus omnibus;

  private TFisher(Grid grid, Omnibus omnibus) {
    this.grid = Objects.requireNonNull(grid, "grid");
    this.omnibus = Objects.requireNonNull(omnibus, "omnibus");
  }

  /** Returns the test over a grid, with the true null. */
  public static TFisher of(Grid grid) {
    return new TFisher(grid, Omnibus.EXACT);
  }

  /** Returns the test over a grid written as {@link Grid#parse} reads it. */
  public static TFisher of(String grid) {
    return of(Grid.parse(grid));
  }

  /** Returns a copy that computes the omnibus p-value in the given way. */
  public TFisher withOmnibus(Omnibus omnibus) {
    return new TFisher(grid, omnibus);
  }

  /** Returns the grid. */
  public Grid grid() {
    return grid;
  }

  /** Returns how the omnibus p-value is computed. */
  public Omnibus omnibus() {
    return omnibus;
  }

  /** Combines one or more p-values in (0, 1]. */
  public Combination combine(double... p) {
    double[] logP = new double[p.length];
    for (int i = 0; i < p.length; i++) {
      if (!(p[i] > 0 && p[i] <= 1)) {
        throw new IllegalArgumentException("p-values must be in (0, 1], got " + p[i]);
      }
      logP[i] = Math.log(p[i]);
    }
    return combineLogs(logP);
  }

  /** Combines p-values given as natural logarithms, so that they can be of any size. */
  public Combination combineLogs(double... logP) {
    for (double value : logP) {
      checkLog(value);
    }
    List<Combination.Test> tests = new ArrayList<>();
    double logMinP = 0;
    for (Truncation point : grid.points()) {
      double w = point.statistic(logP);
      double logTail = NullDistribution.of(logP.length, point).logSurvival(w);
      tests.add(new Combination.Test(point, w, logTail));
      logMinP = Math.min(logMinP, logTail);
    }
    return new Combination(tests, omnibusLogP(logP.length, logMinP));
  }

  /**
   * Returns ln p for the oTFisher statistic t, the smallest of the grid's p-values.
   *
   * @param n the number of p-values combined
   * @param logMinP ln t
   */
  public double omnibusLogP(int n, double logMinP) {
    NullDistribution.checkCount(n);
    checkLog(logMinP);
    if (grid.points().size() == 1 || logMinP == 0) {
      return logMinP;
    }
    return switch (omnibus) {
      case EXACT -> ExactOmnibus.of(grid).logP(n, logMinP);
      case MVN -> NormalOmnibus.logP(grid, n, logMinP);
    };
  }

  private static void checkLog(double logP) {
    if (!(logP <= 0 && Double.isFinite(logP))) {
      throw new IllegalArgumentException("ln p must be finite and at most 0, got " + logP);
    }
  }
}
