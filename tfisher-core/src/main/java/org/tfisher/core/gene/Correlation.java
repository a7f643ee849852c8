package org.tfisher.core.gene;

import java.util.Arrays;
import org.tfisher.core.math.Vectors;

/** The correlation of a gene's scores. An entry is NaN where it is unknown. */
public final class Correlation {
  private final int size;
  // The strict lower triangle by rows, or nothing for independent scores.
  private final double[] lower;

  /** Gives the entry at (i, j) of a symmetric matrix, for j up to i. */
  public interface Entries {
    /** Returns the entry. */
    double at(int i, int j);
  }

  private Correlation(int size, double[] lower) {
    this.size = size;
    this.lower = lower;
  }

  /** Returns the identity, which takes no memory. */
  public static Correlation independent(int size) {
    return new Correlation(size, new double[0]);
  }

  /** Returns the matrix with a unit diagonal and the given entries below it. */
  public static Correlation of(int size, Entries entries) {
    double[] lower = new double[offset(size)];
    for (int i = 1, at = 0; i < size; i++) {
      for (int j = 0; j < i; j++) {
        lower[at++] = entries.at(i, j);
      }
    }
    return Arrays.stream(lower).allMatch(r -> r == 0)
        ? independent(size)
        : new Correlation(size, lower);
  }

  private static int offset(int row) {
    return Math.toIntExact((long) row * (row - 1) / 2);
  }

  /** Returns the number of variants. */
  public int size() {
    return size;
  }

  /** Returns whether no two variants are correlated. */
  public boolean isIndependent() {
    return lower.length == 0;
  }

  /** Returns an entry. */
  public double get(int i, int j) {
    if (i == j) {
      return 1;
    }
    return isIndependent() ? 0 : lower[offset(Math.max(i, j)) + Math.min(i, j)];
  }

  /** Returns the largest known |r| off the diagonal. */
  double strongest() {
    return Vectors.largest(lower);
  }

  /** Returns the upper triangle of R + shift I among rising indices, in a square by columns. */
  double[] submatrix(int[] indices, double shift) {
    int n = indices.length;
    double[] matrix = new double[n * n];
    for (int column = 0; column < n; column++) {
      for (int row = 0; row < column; row++) {
        matrix[column * n + row] = get(indices[column], indices[row]);
      }
      matrix[column * n + column] = 1 + shift;
    }
    return matrix;
  }

  /** Returns the largest set of variants, taken in order, whose correlations are all known. */
  public int[] mutuallyKnown() {
    int[] known = new int[size];
    int count = 0;
    for (int i = 0; i < size; i++) {
      boolean complete = true;
      for (int k = 0; k < count && complete && !isIndependent(); k++) {
        complete = !Double.isNaN(get(i, known[k]));
      }
      if (complete) {
        known[count++] = i;
      }
    }
    return Arrays.copyOf(known, count);
  }

  /**
   * Returns the eigenvalues of D R D that are positive beyond rounding.
   *
   * @param scale D; 0 for a variant with an unknown correlation
   * @throws ArithmeticException if the iteration does not converge
   */
  public double[] scaledEigenvalues(double[] scale) {
    return isIndependent()
        ? Arrays.stream(scale).filter(d -> d != 0).map(d -> d * d).toArray()
        : scaledEigenvalues(scale, (i, j) -> 0);
  }

  /** Returns D R D v, where D is 0 for a variant with an unknown correlation. */
  public double[] scaledProduct(double[] scale, double[] vector) {
    double[] scaled = new double[size];
    Arrays.setAll(scaled, i -> scale[i] * vector[i]);
    double[] product = scaled.clone();
    for (int i = 1, at = 0; i < size && !isIndependent(); i++) {
      for (int j = 0; j < i; j++, at++) {
        if (scale[i] != 0 && scale[j] != 0) {
          product[i] += lower[at] * scaled[j];
          product[j] += lower[at] * scaled[i];
        }
      }
    }
    Arrays.setAll(product, i -> scale[i] * product[i]);
    return product;
  }

  /**
   * Returns the positive eigenvalues of D R D plus a symmetric matrix, among the variants whose D
   * is not 0.
   */
  public double[] scaledEigenvalues(double[] scale, Entries added) {
    int[] used = Vectors.where(size, i -> scale[i] != 0);
    int n = used.length;
    if (n == 0) {
      return new double[0];
    }
    double[] matrix = submatrix(used, 0);
    for (int column = 0; column < n; column++) {
      for (int row = 0; row <= column; row++) {
        int at = column * n + row;
        matrix[at] =
            matrix[at] * scale[used[column]] * scale[used[row]] + added.at(used[column], used[row]);
      }
    }
    double[] values = LinearAlgebra.fastest().eigenvalues(n, matrix);
    return Arrays.stream(values).filter(value -> value > 1e-12 * values[n - 1]).toArray();
  }
}
