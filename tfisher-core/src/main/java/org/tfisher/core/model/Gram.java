package org.tfisher.core.model;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Computes G'WG at a cost that follows the carriers. One is reused from gene to gene.
 *
 * <p>Eight columns at a time are spread out over a panel, and the rarer ones multiplied with it.
 * That is done for one tile of people after another, so that the panel stays in the fastest cache.
 */
public final class Gram {
  private static final int TILE = 4096;

  private final Panel panel = new Panel(TILE, Panel.WIDTH);
  private final boolean[] occupied = new boolean[TILE];
  private final int[] people = new int[TILE];
  private final double[] values = new double[TILE];
  private final double[] products = new double[Panel.WIDTH];

  /** Returns the lower triangle, by rows. */
  double[][] of(List<GenotypeColumn> columns, double @Nullable [] weights, int size) {
    int m = columns.size();
    // The commonest are spread out first, so that only the rarest are read again and again.
    int[] order =
        IntStream.range(0, m)
            .boxed()
            .sorted(Comparator.comparingInt(j -> -columns.get(j).people().length))
            .mapToInt(Integer::intValue)
            .toArray();
    GenotypeColumn[] sorted =
        Arrays.stream(order).mapToObj(columns::get).toArray(GenotypeColumn[]::new);
    double[][] lower = new double[m][];
    Arrays.setAll(lower, i -> new double[i + 1]);
    // The columns that have someone in the tile, and where those entries are.
    int[] present = new int[m];
    int[] from = new int[m];
    int[] to = new int[m];
    for (int start = 0; start < size; start += TILE) {
      int count = 0;
      for (int j = 0; j < m; j++) {
        int[] listed = sorted[j].people();
        from[j] = to[j];
        int found =
            Arrays.binarySearch(
                listed, from[j], Math.min(listed.length, from[j] + TILE), start + TILE);
        to[j] = found < 0 ? ~found : found;
        present[count] = j;
        count += to[j] > from[j] ? 1 : 0;
      }
      for (int first = 0; first < count; first += Panel.WIDTH) {
        int lanes = Math.min(Panel.WIDTH, count - first);
        for (int lane = 0, j; lane < lanes; lane++) {
          j = present[first + lane];
          spread(lane, sorted[j], from[j], to[j], start, weights);
        }
        for (int next = first; next < count; next++) {
          int j = present[next];
          if (multiply(sorted[j], from[j], to[j], start)) {
            for (int lane = 0; lane < lanes && first + lane <= next; lane++) {
              int i = order[present[first + lane]];
              lower[Math.max(i, order[j])][Math.min(i, order[j])] += products[lane];
            }
          }
        }
        for (int lane = 0, j; lane < lanes; lane++) {
          j = present[first + lane];
          clear(lane, sorted[j].people(), from[j], to[j], start);
        }
      }
    }
    return lower;
  }

  private void spread(
      int lane, GenotypeColumn g, int from, int to, int start, double @Nullable [] weights) {
    int[] listed = g.people();
    float[] dosages = g.values();
    for (int e = from; e < to; e++) {
      panel.set(
          listed[e] - start, lane, weights == null ? dosages[e] : dosages[e] * weights[listed[e]]);
      occupied[listed[e] - start] = true;
    }
  }

  private void clear(int lane, int[] listed, int from, int to, int start) {
    for (int e = from; e < to; e++) {
      panel.set(listed[e] - start, lane, 0);
      occupied[listed[e] - start] = false;
    }
  }

  /** Returns false, as is usual among rare variants, if the column shares nobody with the panel. */
  private boolean multiply(GenotypeColumn g, int from, int to, int start) {
    int[] listed = g.people();
    float[] dosages = g.values();
    int count = 0;
    for (int e = from; e < to; e++) {
      people[count] = listed[e] - start;
      values[count] = dosages[e];
      count += occupied[listed[e] - start] ? 1 : 0;
    }
    if (count > 0) {
      panel.multiply(people, values, count, products, 0);
    }
    return count > 0;
  }
}
