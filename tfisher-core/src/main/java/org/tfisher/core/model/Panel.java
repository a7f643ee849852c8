package org.tfisher.core.model;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Eight dense columns stored person by person. One cache line then serves eight products with a
 * sparse column, which BLAS has no routine for.
 */
final class Panel {
  static final int WIDTH = 8;

  private final double[] cells;

  Panel(int people) {
    cells = new double[Math.multiplyExact(people, WIDTH)];
  }

  /** Packs columns into as many panels as they need. */
  static Panel[] of(double[][] columns) {
    Panel[] panels = new Panel[(columns.length + WIDTH - 1) / WIDTH];
    Arrays.setAll(panels, p -> new Panel(columns[0].length));
    for (int c = 0; c < columns.length; c++) {
      double[] cells = panels[c / WIDTH].cells;
      for (int person = 0; person < columns[c].length; person++) {
        cells[person * WIDTH + c % WIDTH] = columns[c][person];
      }
    }
    return panels;
  }

  /** Returns g'W times each column of the panels, followed by zeros to fill the last panel. */
  static double[] multiply(
      Panel[] panels, GenotypeColumn g, double @Nullable [] weights, int @Nullable [] rows) {
    double[] products = new double[panels.length * WIDTH];
    for (int p = 0; p < panels.length; p++) {
      panels[p].multiply(g, weights, rows, products, p * WIDTH);
    }
    return products;
  }

  int people() {
    return cells.length / WIDTH;
  }

  /** Writes W g into a lane that is empty. */
  void put(int lane, GenotypeColumn g, double @Nullable [] weights) {
    int[] people = g.people();
    float[] values = g.values();
    for (int e = 0; e < people.length; e++) {
      cells[people[e] * WIDTH + lane] =
          weights == null ? values[e] : values[e] * weights[people[e]];
    }
  }

  void clear(int lane, GenotypeColumn g) {
    for (int person : g.people()) {
      cells[person * WIDTH + lane] = 0;
    }
  }

  /** Writes the eight products of g'W with the lanes. Rows, if given, say where g's people are. */
  void multiply(
      GenotypeColumn g,
      double @Nullable [] weights,
      int @Nullable [] rows,
      double[] out,
      int offset) {
    int[] people = g.people();
    float[] values = g.values();
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    double s4 = 0;
    double s5 = 0;
    double s6 = 0;
    double s7 = 0;
    for (int e = 0; e < people.length; e++) {
      int at = (rows == null ? people[e] : rows[people[e]]) * WIDTH;
      double value = weights == null ? values[e] : values[e] * weights[people[e]];
      s0 += value * cells[at];
      s1 += value * cells[at + 1];
      s2 += value * cells[at + 2];
      s3 += value * cells[at + 3];
      s4 += value * cells[at + 4];
      s5 += value * cells[at + 5];
      s6 += value * cells[at + 6];
      s7 += value * cells[at + 7];
    }
    System.arraycopy(new double[] {s0, s1, s2, s3, s4, s5, s6, s7}, 0, out, offset, WIDTH);
  }
}
