package org.tfisher.core.model;

import org.tfisher.core.math.LogMath;
import org.tfisher.core.math.Normal;

/**
 * The tails of S = a'(y - mu) for independent y ~ Bernoulli(mu), by Barndorff-Nielsen's formula.
 */
final class Saddlepoint {
  private static final int MAX_WIDENINGS = 25;
  private static final int MAX_STEPS = 100;
  // A tail this far below the other, in logarithms, is left out.
  private static final double NEGLIGIBLE = 10;

  private Saddlepoint() {}

  /** Returns ln P(|S| >= |z| sd(S)). */
  static double logTwoSided(double[] a, double[] mu, double z) {
    double variance = 0;
    double third = 0;
    for (int i = 0; i < a.length; i++) {
      double term = mu[i] * (1 - mu[i]) * a[i] * a[i];
      variance += term;
      third += term * a[i] * (1 - 2 * mu[i]);
    }
    double x = Math.abs(z) * Math.sqrt(variance);
    CumulantFunction function = new CumulantFunction(a, mu, 1.25 * x / variance);
    int longer = third >= 0 ? 1 : -1;
    double first = logTail(function, longer, x, Double.NEGATIVE_INFINITY);
    return Math.min(0, LogMath.add(first, logTail(function, -longer, x, first - NEGLIGIBLE)));
  }

  /** Returns ln P(side S >= x), or ln 0 once it is known to be below a bound. */
  private static double logTail(CumulantFunction start, int side, double x, double bound) {
    CumulantFunction function = start;
    for (int widenings = 0; widenings < MAX_WIDENINGS; widenings++) {
      double reach = function.reach();
      CumulantFunction.Point end = function.at(side * reach);
      if (side * end.slope() >= x) {
        return atSaddle(function, side, x, end);
      }
      // Chernoff's bound.
      if (end.value() - reach * x < bound) {
        return Double.NEGATIVE_INFINITY;
      }
      double edge = function.edge(side);
      if (x >= edge * (1 - 1e-9)) {
        return x > edge * (1 + 1e-6) ? Double.NEGATIVE_INFINITY : function.logMassAtEdge(side);
      }
      function = function.widened(3);
    }
    return function.logMassAtEdge(side);
  }

  /** Newton's method on ln K'(t) = ln x, kept within a bracket. */
  private static double atSaddle(
      CumulantFunction function, int side, double x, CumulantFunction.Point end) {
    double low = 0;
    double high = function.reach();
    double t = high;
    CumulantFunction.Point point = end;
    for (int step = 0; step < MAX_STEPS; step++) {
      double slope = side * point.slope();
      if (Math.abs(slope - x) <= 1e-6 * x) {
        break;
      }
      low = slope < x ? t : low;
      high = slope < x ? high : t;
      // In ln t, where both a normal and a Poisson K' are nearly straight.
      double next = t * Math.exp(-Math.log(slope / x) * slope / (t * point.curvature()));
      t = next > low && next < high ? next : (low + high) / 2;
      point = function.at(side * t);
    }
    double chernoff = point.value() - t * x;
    double w = Math.sqrt(-2 * chernoff);
    double v = t * Math.sqrt(point.curvature());
    double tail = Normal.logSurvival(w + Math.log(v / w) / w);
    // Beside the edge v vanishes, and the formula would rise again.
    return tail < chernoff ? tail : chernoff;
  }
}
