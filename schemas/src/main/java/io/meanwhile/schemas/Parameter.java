package io.meanwhile.schemas;

import java.util.List;

/** A volatility, rate or dividend yield: one number, or a term structure. */
public sealed interface Parameter {
  record Flat(double value) implements Parameter {}

  /** At least one point, in the order given. No time is written twice. */
  record Curve(List<Point> points) implements Parameter {
    public Curve {
      points = List.copyOf(points);
    }
  }

  record Point(Time time, double value) {}
}
