package org.tfisher.spark.fit;

import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.tfisher.core.math.Vectors;
import org.tfisher.io.sample.SampleColumn;

/** Compares two tables' columns of one covariate. */
final class CovariateConflicts {
  // Of the covariate's range: one table may have fewer digits.
  private static final double ROUNDING = 0.005;

  private CovariateConflicts() {}

  /**
   * Returns the people for whom both have a value, and the values differ. Another coding of the
   * same categories, such as F and M for 2 and 1, is no difference.
   */
  static int[] between(SampleColumn first, int[] firstRows, SampleColumn second, int[] secondRows) {
    if (first.hasFewValues() && second.hasFewValues()) {
      String[] a = first.categories(firstRows).levels();
      String[] b = second.categories(secondRows).levels();
      int[] both = Vectors.where(a.length, i -> !a[i].isEmpty() && !b[i].isEmpty());
      int[] odd =
          IntStream.concat(offTheUsual(a, b, both), offTheUsual(b, a, both))
              .distinct()
              .sorted()
              .toArray();
      // Values that few people share pair off whatever they are, so they are compared as numbers.
      boolean grouped = 2 * Arrays.stream(a).distinct().count() < both.length;
      if ((grouped && odd.length == 0)
          || first.hasWords(firstRows)
          || second.hasWords(secondRows)) {
        return odd;
      }
    } else if (first.hasWords(firstRows) || second.hasWords(secondRows)) {
      return IntStream.range(0, firstRows.length)
          .filter(i -> firstRows[i] >= 0 && secondRows[i] >= 0)
          .filter(
              i ->
                  first.hasWords(new int[] {firstRows[i]})
                      != second.hasWords(new int[] {secondRows[i]}))
          .toArray();
    }
    double[] a = first.numbers(firstRows);
    double[] b = second.numbers(secondRows);
    DoubleSummaryStatistics span = Arrays.stream(a).filter(Double::isFinite).summaryStatistics();
    double tolerance = ROUNDING * (span.getMax() - span.getMin());
    return Vectors.where(a.length, i -> Math.abs(a[i] - b[i]) > tolerance);
  }

  /** Returns the people whose {@code to} is not the commonest among those of their {@code from}. */
  private static IntStream offTheUsual(String[] from, String[] to, int[] people) {
    Map<String, SortedMap<String, Integer>> pairs = new HashMap<>();
    for (int person : people) {
      pairs
          .computeIfAbsent(from[person], any -> new TreeMap<>())
          .merge(to[person], 1, Integer::sum);
    }
    Map<String, String> usual = new HashMap<>();
    pairs.forEach(
        (level, sizes) ->
            usual.put(
                level, Collections.max(sizes.entrySet(), Map.Entry.comparingByValue()).getKey()));
    return Arrays.stream(people).filter(person -> !to[person].equals(usual.get(from[person])));
  }
}
