package io.meanwhile.engine;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * A volatility, rate or yield by maturity. Between points, volatility²·t and rate·t are linear in
 * t; outside them the value is flat.
 */
public final class TermCurve {
  private final double[] years;
  private final double[] values;

  private TermCurve(double[] years, double[] values) {
    this.years = years;
    this.values = values;
  }

  /** The same value at every maturity. */
  public static TermCurve flat(double value) {
    return new TermCurve(new double[] {1}, new double[] {value});
  }

  /** A value for each of the rising, positive {@code years}. */
  public static TermCurve of(double[] years, double[] values) {
    Require.that(years.length > 0, "years", "empty", "at least one time");
    Require.that(values.length == years.length, "values", values.length + " long", "one per time");
    double previous = 0;
    for (double time : years) {
      Require.that(Require.finite("years", time) > previous, "years", time, "above " + previous);
      previous = time;
    }
    return new TermCurve(years.clone(), values.clone());
  }

  boolean sameAs(TermCurve other) {
    return Arrays.equals(values, other.values) && Arrays.equals(years, other.years);
  }

  /** The value that holds over the next instant. */
  double shortEnd() {
    return values[0];
  }

  /** f(value)·t, linear in t between the points. */
  double accumulated(double time, DoubleUnaryOperator f) {
    int found = Arrays.binarySearch(years, time);
    int next = found >= 0 ? found : -found - 1;
    if (found >= 0 || next == 0 || next == years.length) {
      return f.applyAsDouble(values[Math.min(next, years.length - 1)]) * time;
    }
    double before = f.applyAsDouble(values[next - 1]) * years[next - 1];
    double after = f.applyAsDouble(values[next]) * years[next];
    return before + (after - before) * (time - years[next - 1]) / (years[next] - years[next - 1]);
  }

  void requireBetween(String field, long lowest, long highest) {
    for (double value : values) {
      Require.between(field, value, lowest, highest);
    }
  }

  void requireRisingVariance() {
    for (int i = 1; i < years.length; i++) {
      double before = values[i - 1] * values[i - 1] * years[i - 1];
      // A flat stretch of variance may dip by a rounding error.
      if (values[i] * values[i] * years[i] < before * (1 - 1e-14)) {
        throw new InvalidInputException(
            "volatility",
            values[i] + " at " + years[i] + " years",
            "at least "
                + Math.sqrt(before / years[i])
                + ", as total variance cannot fall with time");
      }
    }
  }
}
