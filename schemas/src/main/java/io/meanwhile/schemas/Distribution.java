package io.meanwhile.schemas;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The law of one average, which all strikes on it share. */
public record Distribution(
    String id,
    String underlying,
    @Nullable Instant marketTime,
    @Nullable Instant valuationTime,
    double spot,
    Status status,
    Sampling sampling,
    Figure mean,
    List<Quantile> quantiles,
    DistributionCurve curve) {

  public Distribution {
    quantiles = List.copyOf(quantiles);
  }

  /** The value that the average stays at or below with this probability. */
  public record Quantile(double probability, Figure figure) {}
}
