package org.tfisher.core.model;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Computes G'WG at a cost that follows the carriers. One is reused from gene to gene. */
public final class Gram {
  private Panel panel = new Panel(0);

  /** Returns the lower triangle, by rows. */
  double[][] of(List<GenotypeColumn> columns, double @Nullable [] weights, int people) {
    if (panel.people() < people) {
      panel = new Panel(people);
    }
    int m = columns.size();
    // The commonest are spread out first, so that only the rarest are read again and again.
    int[] order =
        IntStream.range(0, m)
            .boxed()
            .sorted(Comparator.comparingInt(j -> -columns.get(j).people().length))
            .mapToInt(Integer::intValue)
            .toArray();
    double[][] lower = new double[m][];
    Arrays.setAll(lower, i -> new double[i + 1]);
    double[] products = new double[Panel.WIDTH];
    for (int first = 0; first < m; first += Panel.WIDTH) {
      int lanes = Math.min(Panel.WIDTH, m - first);
      for (int lane = 0; lane < lanes; lane++) {
        panel.put(lane, columns.get(order[first + lane]), weights);
      }
      for (int next = first; next < m; next++) {
        int j = order[next];
        panel.multiply(columns.get(j), null, null, products, 0);
        for (int lane = 0; lane < lanes && first + lane <= next; lane++) {
          int i = order[first + lane];
          lower[Math.max(i, j)][Math.min(i, j)] = products[lane];
        }
      }
      for (int lane = 0; lane < lanes; lane++) {
        panel.clear(lane, columns.get(order[first + lane]));
      }
    }
    return lower;
  }
}
