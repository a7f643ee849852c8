package org.tfisher.core.model;

import java.util.Arrays;

/**
 * Up to eight dense columns, stored person by person. One cache line then serves eight products
 * with a sparse column, which BLAS has no routine for.
 */
final class Panel {
  static final int WIDTH = 8;

  // A panel of four columns or fewer is half as wide, and half as much to read.
  private final int width;
  private final double[] cells;

  Panel(int people, int columns) {
    width = columns > WIDTH / 2 ? WIDTH : WIDTH / 2;
    cells = new double[Math.multiplyExact(people, width)];
  }

  /** Packs columns into as many panels as they need. */
  static Panel[] of(double[][] columns) {
    Panel[] panels = new Panel[(columns.length + WIDTH - 1) / WIDTH];
    Arrays.setAll(panels, p -> new Panel(columns[0].length, columns.length - p * WIDTH));
    for (int c = 0; c < columns.length; c++) {
      for (int person = 0; person < columns[c].length; person++) {
        panels[c / WIDTH].set(person, c % WIDTH, columns[c][person]);
      }
    }
    return panels;
  }

  /** Returns g' times each column of the panels, followed by zeros to fill the last panel. */
  static double[] multiply(Panel[] panels, int[] people, double[] values) {
    double[] products = new double[panels.length * WIDTH];
    for (int p = 0; p < panels.length; p++) {
      panels[p].multiply(people, values, people.length, products, p * WIDTH);
    }
    return products;
  }

  void set(int person, int lane, double value) {
    cells[person * width + lane] = value;
  }

  /** Writes each lane's product with the first entries of a sparse column. */
  void multiply(int[] people, double[] values, int count, double[] out, int offset) {
    if (width == WIDTH) {
      multiplyWide(people, values, count, out, offset);
    } else {
      multiplyNarrow(people, values, count, out, offset);
    }
  }

  private void multiplyWide(int[] people, double[] values, int count, double[] out, int offset) {
    double[] all = cells;
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    double s4 = 0;
    double s5 = 0;
    double s6 = 0;
    double s7 = 0;
    for (int e = 0; e < count; e++) {
      int at = people[e] * 8;
      double value = values[e];
      s0 += value * all[at];
      s1 += value * all[at + 1];
      s2 += value * all[at + 2];
      s3 += value * all[at + 3];
      s4 += value * all[at + 4];
      s5 += value * all[at + 5];
      s6 += value * all[at + 6];
      s7 += value * all[at + 7];
    }
    System.arraycopy(new double[] {s0, s1, s2, s3, s4, s5, s6, s7}, 0, out, offset, 8);
  }

  private void multiplyNarrow(int[] people, double[] values, int count, double[] out, int offset) {
    double[] all = cells;
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    for (int e = 0; e < count; e++) {
      int at = people[e] * 4;
      double value = values[e];
      s0 += value * all[at];
      s1 += value * all[at + 1];
      s2 += value * all[at + 2];
      s3 += value * all[at + 3];
    }
    System.arraycopy(new double[] {s0, s1, s2, s3}, 0, out, offset, 4);
  }
}
