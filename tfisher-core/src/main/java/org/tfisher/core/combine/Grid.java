package org.tfisher.core.combine;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The truncations that oTFisher chooses among. A grid of one point is plain TFisher.
 *
 * @param truncations 1 to 500 different truncations
 */
public record Grid(List<Truncation> truncations) implements Serializable {
  /** Soft thresholding at 0.05, 0.5 and 1. */
  public static final Grid DEFAULT = parse("0.05,0.5,1");

  // The omnibus takes two Sobol dimensions for each point, and 1,000 are tabulated.
  private static final int MAX_POINTS = 500;

  /** Copies and checks the truncations. */
  public Grid {
    truncations = List.copyOf(truncations);
    if (truncations.isEmpty() || truncations.size() > MAX_POINTS) {
      throw new IllegalArgumentException(
          "a grid must have 1 to " + MAX_POINTS + " points, got " + truncations.size());
    }
    Set<Truncation> seen = new HashSet<>();
    for (Truncation point : truncations) {
      if (!seen.add(point)) {
        throw new IllegalArgumentException("the grid lists " + point + " twice; remove one");
      }
    }
  }

  /** Reads truncations separated by commas, such as {@code 0.05,0.5,1} or {@code 0.01:1,0.05:1}. */
  public static Grid parse(String text) {
    return new Grid(Arrays.stream(text.split(",", -1)).map(Truncation::parse).toList());
  }

  /** Returns the points by rising tau1, so that no result depends on how they were listed. */
  List<Truncation> sorted() {
    return truncations.stream()
        .sorted(Comparator.comparingDouble(Truncation::tau1).thenComparingDouble(Truncation::tau2))
        .toList();
  }

  /** Returns the form that {@link #parse} reads. */
  @Override
  public String toString() {
    return truncations.stream().map(Truncation::toString).collect(Collectors.joining(","));
  }
}
