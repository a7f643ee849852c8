package org.tfisher.spark.plot;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;

/** Level lines over a grid. Each cell is cut into two triangles, in which a level is straight. */
final class Contours extends Layer {
  // The corners of each triangle, as steps in i and j.
  private static final int[][][] TRIANGLES = {{{0, 0}, {1, 0}, {1, 1}}, {{0, 0}, {0, 1}, {1, 1}}};

  private record Spot(double x, double y) {}

  private final Surface surface;
  private final double[] levels;
  private final Style style;

  Contours(Surface surface, double[] levels, Style style) {
    super("");
    this.surface = surface;
    this.levels = levels;
    this.style = style;
  }

  @Override
  DoubleStream xs() {
    return DoubleStream.of(surface.x());
  }

  @Override
  DoubleStream ys() {
    return DoubleStream.of(surface.y());
  }

  @Override
  void draw(Svg svg, Frame frame) {
    svg.clip(frame.box());
    List<List<Spot>> lines = DoubleStream.of(levels).mapToObj(level -> ends(level, frame)).toList();
    for (List<Spot> ends : lines) {
      StringBuilder path = new StringBuilder();
      for (int i = 0; i < ends.size(); i++) {
        path.append(i % 2 == 0 ? 'M' : 'L').append(Svg.point(ends.get(i).x(), ends.get(i).y()));
      }
      svg.stroke(path, style);
    }
    List<Box> taken = new ArrayList<>();
    for (int k = 0; k < levels.length; k++) {
      label(svg, Scale.label(levels[k]), lines.get(k), frame.box(), taken);
    }
    svg.close("svg");
  }

  private static void label(Svg svg, String text, List<Spot> ends, Box area, List<Box> taken) {
    double width = Svg.width(text, Svg.SMALL_FONT) + 2;
    for (int i = 0; i < ends.size(); i++) {
      Spot spot = ends.get((i + ends.size() / 2) % ends.size());
      Box box = new Box(spot.x() - width / 2, spot.y() - 6, width, 12);
      if (area.contains(box) && taken.stream().noneMatch(box::overlaps)) {
        taken.add(box);
        svg.rectangle(box, "#FFFFFF", "");
        svg.text(text, spot.x(), spot.y() + 3.7, Svg.SMALL_FONT, "middle");
        return;
      }
    }
  }

  /** Returns the two ends of each piece of a level's line, in pixels. */
  private List<Spot> ends(double level, Frame frame) {
    List<Spot> ends = new ArrayList<>();
    for (int i = 0; i + 1 < surface.x().length; i++) {
      for (int j = 0; j + 1 < surface.y().length; j++) {
        for (int[][] corners : TRIANGLES) {
          List<Spot> crossings = new ArrayList<>();
          for (int side = 0; side < 3; side++) {
            int[] a = corners[side];
            int[] b = corners[(side + 1) % 3];
            double from = surface.z()[i + a[0]][j + a[1]];
            double to = surface.z()[i + b[0]][j + b[1]];
            if ((from < level) != (to < level)) {
              double t = (level - from) / (to - from);
              double x =
                  (1 - t) * frame.x(surface.x()[i + a[0]]) + t * frame.x(surface.x()[i + b[0]]);
              double y =
                  (1 - t) * frame.y(surface.y()[j + a[1]]) + t * frame.y(surface.y()[j + b[1]]);
              crossings.add(new Spot(x, y));
            }
          }
          if (crossings.stream().allMatch(spot -> Double.isFinite(spot.x() + spot.y()))) {
            ends.addAll(crossings);
          }
        }
      }
    }
    return ends;
  }
}
