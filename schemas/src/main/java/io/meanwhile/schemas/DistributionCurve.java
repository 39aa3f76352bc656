package io.meanwhile.schemas;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An average's cdf and pdf on a grid.
 *
 * @param pdf null when the average is certain
 */
public record DistributionCurve(List<Double> x, Series cdf, @Nullable Series pdf) {
  public DistributionCurve {
    x = List.copyOf(x);
  }

  /** One value and one error per grid point. */
  public record Series(List<Double> value, List<Double> error) {
    public Series {
      value = List.copyOf(value);
      error = List.copyOf(error);
    }
  }
}
