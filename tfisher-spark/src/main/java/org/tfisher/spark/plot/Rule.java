package org.tfisher.spark.plot;

import java.util.stream.DoubleStream;

/** A level or upright line across a panel. */
final class Rule extends Layer {
  private final boolean upright;
  private final double value;
  private final Style style;

  Rule(String name, boolean upright, double value, Style style) {
    super(name);
    this.upright = upright;
    this.value = value;
    this.style = style;
  }

  @Override
  DoubleStream xs() {
    return upright ? DoubleStream.of(value) : DoubleStream.empty();
  }

  @Override
  DoubleStream ys() {
    return upright ? DoubleStream.empty() : DoubleStream.of(value);
  }

  @Override
  void draw(Svg svg, Frame frame) {
    Box box = frame.box();
    if (upright && frame.across().holds(value)) {
      svg.segment(frame.x(value), box.top(), frame.x(value), box.bottom(), style);
    } else if (!upright && frame.up().holds(value)) {
      svg.segment(box.left(), frame.y(value), box.right(), frame.y(value), style);
    }
  }

  @Override
  void drawKey(Svg svg, Box box) {
    double middle = box.top() + box.height() / 2;
    svg.segment(box.left(), middle, box.right(), middle, style);
  }
}
