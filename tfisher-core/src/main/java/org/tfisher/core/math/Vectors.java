package org.tfisher.core.math;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.apache.commons.math3.exception.MathIllegalArgumentException;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * Small vector and matrix operations. They are plain loops rather than BLAS, so that they sum in
 * the same order, and give the same bits, on every machine.
 */
public final class Vectors {
  private Vectors() {}

  public static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  /** Returns the indexes below a size that pass a test. A stream takes several times as long. */
  public static int[] where(int size, IntPredicate wanted) {
    int[] indexes = new int[size];
    int count = 0;
    for (int i = 0; i < size; i++) {
      if (wanted.test(i)) {
        indexes[count++] = i;
      }
    }
    return count == size ? indexes : Arrays.copyOf(indexes, count);
  }

  public static double length(double[] vector) {
    return Math.sqrt(dot(vector, vector));
  }

  public static void addTo(double[] vector, double[] other, double factor) {
    for (int i = 0; i < other.length; i++) {
      vector[i] += factor * other[i];
    }
  }

  /** Returns the product of each row with the vector. */
  public static double[] dots(double[][] rows, double[] vector) {
    double[] products = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      products[i] = dot(rows[i], vector);
    }
    return products;
  }

  /** Returns the sum of the rows, each times its factor. */
  public static double[] combine(double[][] rows, double[] factors) {
    double[] sum = new double[rows[0].length];
    for (int i = 0; i < rows.length; i++) {
      if (factors[i] != 0) {
        addTo(sum, rows[i], factors[i]);
      }
    }
    return sum;
  }

  /** Returns the largest absolute value. */
  public static double largest(double[] vector) {
    double largest = 0;
    for (double value : vector) {
      largest = Math.abs(value) > largest ? Math.abs(value) : largest;
    }
    return largest;
  }

  public static double[] gather(double[] vector, int[] indices) {
    double[] values = new double[indices.length];
    for (int i = 0; i < indices.length; i++) {
      values[i] = vector[indices[i]];
    }
    return values;
  }

  /** Four sums that do not wait for each other take a third of the time of one. */
  public static double interleavedDot(double[] a, double[] b) {
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int i = 0;
    for (; i + 3 < a.length; i += 4) {
      first += a[i] * b[i];
      second += a[i + 1] * b[i + 1];
      third += a[i + 2] * b[i + 2];
      fourth += a[i + 3] * b[i + 3];
    }
    for (; i < a.length; i++) {
      first += a[i] * b[i];
    }
    return first + second + third + fourth;
  }

  /** Returns X'WX, for the columns of X and the diagonal of W. */
  public static double[][] weightedProducts(double[][] columns, double[] weights) {
    double[] weighted = new double[weights.length];
    double[][] products = new double[columns.length][columns.length];
    for (int row = 0; row < columns.length; row++) {
      for (int i = 0; i < weighted.length; i++) {
        weighted[i] = weights[i] * columns[row][i];
      }
      for (int column = 0; column <= row; column++) {
        products[row][column] = interleavedDot(weighted, columns[column]);
        products[column][row] = products[row][column];
      }
    }
    return products;
  }

  /**
   * Returns the rows of the inverse of the lower triangular L, where LL' is the matrix.
   *
   * @throws ArithmeticException if the matrix is not positive definite
   */
  public static double[][] inverseCholesky(double[][] matrix) {
    try {
      RealMatrix root =
          new CholeskyDecomposition(MatrixUtils.createRealMatrix(matrix), 1e-9, 1e-13).getL();
      return MatrixUtils.inverse(root, 0).getData();
    } catch (MathIllegalArgumentException e) {
      throw new ArithmeticException("the information matrix is singular");
    }
  }
}
