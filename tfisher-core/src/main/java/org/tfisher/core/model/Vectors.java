package org.tfisher.core.model;

/** Plain loops, whose order of addition is the same on every machine. */
final class Vectors {
  private Vectors() {}

  static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  static double length(double[] vector) {
    return Math.sqrt(dot(vector, vector));
  }

  static void addTo(double[] vector, double[] other, double factor) {
    for (int i = 0; i < other.length; i++) {
      vector[i] += factor * other[i];
    }
  }

  /** Returns the product of each row with the vector. */
  static double[] dots(double[][] rows, double[] vector) {
    double[] products = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      products[i] = dot(rows[i], vector);
    }
    return products;
  }

  /** Returns the sum of the rows, each times its factor. */
  static double[] combine(double[][] rows, double[] factors) {
    double[] sum = new double[rows[0].length];
    for (int i = 0; i < rows.length; i++) {
      if (factors[i] != 0) {
        addTo(sum, rows[i], factors[i]);
      }
    }
    return sum;
  }
}
