package org.tfisher.spark.plot;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/** Values z[i][j] at the points (x[i], y[j]) of a grid. */
record Surface(double[] x, double[] y, double[][] z) {
  static Surface of(double[] x, double[] y, double[][] z) {
    if (x.length < 2 || y.length < 2 || z.length != x.length) {
      throw new IllegalArgumentException("a grid needs two points each way, and a row for each x");
    }
    return new Surface(
        x.clone(),
        y.clone(),
        Arrays.stream(z).map(row -> Layer.matching(y, row)).toArray(double[][]::new));
  }

  DoubleStream values() {
    return Arrays.stream(z).flatMapToDouble(Arrays::stream);
  }
}
