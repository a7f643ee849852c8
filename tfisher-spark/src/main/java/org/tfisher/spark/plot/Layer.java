package org.tfisher.spark.plot;

import java.util.List;
import java.util.stream.DoubleStream;

/**
 * Something drawn in a panel. A layer whose name is not empty has an entry in the legend. Values
 * that are NaN or infinite are not drawn. Arrays are copied.
 */
public abstract sealed class Layer permits Line, Points, Band, Rule, Labels, HeatMap, Contours {
  /** Text that points at a place. */
  public record Label(double x, double y, String text) {}

  private final String name;

  Layer(String name) {
    this.name = name;
  }

  /** Returns a line through the points, broken where one cannot be drawn. */
  public static Layer line(String name, double[] x, double[] y, Style style) {
    return new Line(name, x.clone(), matching(x, y), style);
  }

  /** Returns a marker at each point. Of markers that hide each other, one is drawn. */
  public static Layer points(String name, double[] x, double[] y, Style style) {
    return new Points(name, x.clone(), matching(x, y), style);
  }

  /** Returns the area between two lines, in a pale tint of the style's colour. */
  public static Layer band(String name, double[] x, double[] low, double[] high, Style style) {
    return new Band(name, x.clone(), matching(x, low), matching(x, high), style);
  }

  /** Returns a level line across the panel. */
  public static Layer horizontal(String name, double y, Style style) {
    return new Rule(name, false, y, style);
  }

  /** Returns an upright line across the panel. */
  public static Layer vertical(String name, double x, Style style) {
    return new Rule(name, true, x, style);
  }

  /** Returns labels, most important first. One for which there is no room is left out. */
  public static Layer labels(List<Label> labels) {
    return new Labels(List.copyOf(labels));
  }

  /** Returns a cell around each (x[i], y[j]), coloured by z[i][j], and a titled colour bar. */
  public static Layer heatMap(String title, double[] x, double[] y, double[][] z) {
    return new HeatMap(title, Surface.of(x, y, z));
  }

  /** Returns labelled lines along which z[i][j], given at (x[i], y[j]), equals each level. */
  public static Layer contours(double[] x, double[] y, double[][] z, double[] levels, Style style) {
    return new Contours(Surface.of(x, y, z), levels.clone(), style);
  }

  static double[] matching(double[] x, double[] y) {
    if (x.length != y.length) {
      throw new IllegalArgumentException(x.length + " places, but " + y.length + " values");
    }
    return y.clone();
  }

  final String name() {
    return name;
  }

  /** Returns the values that the horizontal axis should hold. */
  abstract DoubleStream xs();

  /** Returns the values that the vertical axis should hold. */
  abstract DoubleStream ys();

  abstract void draw(Svg svg, Frame frame);

  /** Draws this layer's sample in a legend. */
  void drawKey(Svg svg, Box box) {}
}
