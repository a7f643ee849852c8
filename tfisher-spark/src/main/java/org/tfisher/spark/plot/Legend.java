package org.tfisher.spark.plot;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Where a panel's named layers are explained. */
public enum Legend {
  /** Under the figure, shared with the other panels; each name appears once. */
  BELOW,
  TOP_LEFT,
  TOP_RIGHT,
  BOTTOM_LEFT,
  BOTTOM_RIGHT;

  static final double LINE = 16;
  private static final double KEY = 26;
  private static final double PAD = 6;

  static List<Layer> entries(List<Layer> layers) {
    Set<String> seen = new HashSet<>(Set.of(""));
    return layers.stream().filter(layer -> seen.add(layer.name())).toList();
  }

  private static double width(Layer entry) {
    return KEY + PAD + Svg.width(entry.name(), Svg.SMALL_FONT);
  }

  /** Breaks entries into rows that fit a width. */
  static List<List<Layer>> rows(List<Layer> entries, double width) {
    List<List<Layer>> rows = new ArrayList<>();
    double used = Double.POSITIVE_INFINITY;
    for (Layer entry : entries) {
      if (used + width(entry) > width) {
        rows.add(new ArrayList<>());
        used = 0;
      }
      rows.get(rows.size() - 1).add(entry);
      used += width(entry) + 3 * PAD;
    }
    return rows;
  }

  static void drawRow(Svg svg, List<Layer> row, double centre, double top) {
    double left = centre - (row.stream().mapToDouble(e -> width(e) + 3 * PAD).sum() - 3 * PAD) / 2;
    for (Layer entry : row) {
      drawEntry(svg, entry, left, top);
      left += width(entry) + 3 * PAD;
    }
  }

  void drawInside(Svg svg, List<Layer> entries, Box area) {
    double width = entries.stream().mapToDouble(Legend::width).max().orElse(0) + PAD;
    double height = entries.size() * LINE;
    double left =
        this == TOP_LEFT || this == BOTTOM_LEFT ? area.left() + PAD : area.right() - PAD - width;
    double top =
        this == TOP_LEFT || this == TOP_RIGHT ? area.top() + PAD : area.bottom() - PAD - height;
    svg.open("g", "fill-opacity", "0.85")
        .rectangle(new Box(left, top, width, height), "#FFFFFF", "");
    svg.close("g");
    for (int i = 0; i < entries.size(); i++) {
      drawEntry(svg, entries.get(i), left + PAD / 2, top + i * LINE);
    }
  }

  private static void drawEntry(Svg svg, Layer entry, double left, double top) {
    entry.drawKey(svg, new Box(left, top + 3, KEY, LINE - 6));
    svg.text(entry.name(), left + KEY + PAD, top + LINE - 4.3, Svg.SMALL_FONT, "start");
  }
}
