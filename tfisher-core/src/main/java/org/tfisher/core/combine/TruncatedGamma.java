package org.tfisher.core.combine;

/**
 * The distribution function of Gamma(shape) given that it exceeds a floor, tabulated to about 1e-4.
 * The omnibus reads it thousands of times for each node, which the special function is too slow
 * for.
 */
final class TruncatedGamma {
  private static final int CELLS = 40;
  // The table ends where the density has fallen by this much, in logarithms.
  private static final double DEPTH = 12;

  private final int shape;
  private final double peak;
  private final double start;
  private final double step;
  private final double[] density = new double[CELLS + 1];
  private final double[] cumulative = new double[CELLS + 1];

  TruncatedGamma(int shape, double floor) {
    this.shape = shape;
    peak = Math.max(floor, shape - 1);
    start = Math.max(floor, shape - 1 - Math.sqrt(2 * DEPTH * shape));
    double reach = DEPTH;
    while (logDensity(peak + reach) > -DEPTH) {
      reach *= 1.2;
    }
    step = (peak + reach - start) / CELLS;
    density[0] = Math.exp(logDensity(start));
    for (int i = 1; i <= CELLS; i++) {
      // Simpson's rule, in units of one step.
      double middle = Math.exp(logDensity(start + (i - 0.5) * step));
      density[i] = Math.exp(logDensity(start + i * step));
      cumulative[i] = cumulative[i - 1] + (density[i - 1] + 4 * middle + density[i]) / 6;
    }
  }

  /** Relative to the density at the peak. */
  private double logDensity(double v) {
    return (shape == 1 ? 0 : (shape - 1) * Math.log(v / peak)) - (v - peak);
  }

  double cdf(double v) {
    double position = (v - start) / step;
    if (position <= 0) {
      return 0;
    }
    if (position >= CELLS) {
      return 1;
    }
    // The cubic with the right values and slopes at both ends of the cell.
    int i = (int) position;
    double s = position - i;
    double rise = cumulative[i + 1] - cumulative[i];
    double bend = (1 - s) * (density[i] - rise) + s * (rise - density[i + 1]);
    return (cumulative[i] + s * (rise + (1 - s) * bend)) / cumulative[CELLS];
  }
}
