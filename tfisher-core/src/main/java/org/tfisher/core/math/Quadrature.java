package org.tfisher.core.math;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/** A fixed Gauss-Legendre rule, for functions that are smooth over the interval given. */
public final class Quadrature {
  private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(16);

  private Quadrature() {}

  /** Returns the integral from start to end, which is 0 if they are equal. */
  public static double integrate(DoubleUnaryOperator function, double start, double end) {
    double half = (end - start) / 2;
    return half == 0
        ? 0
        : half * RULE.integrate(x -> function.applyAsDouble(start + half * (1 + x)));
  }
}
