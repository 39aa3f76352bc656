package io.meanwhile.schemas;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A contract's price at one market state. Nulls, empty names and empty lists are left out of the
 * JSON.
 *
 * @param contract the contract's id
 * @param distribution the id of the average's distribution
 * @param figures null when expired, unpriced or rejected
 * @param provisionalFixings late fixings for which the spot stands in
 */
public record Snapshot(
    String contract,
    String underlying,
    @Nullable String distribution,
    @Nullable Instant marketTime,
    @Nullable Instant valuationTime,
    @Nullable Double spot,
    Status status,
    @Nullable Figures figures,
    @Nullable Accrued accrued,
    List<Time> provisionalFixings,
    @Nullable Problem problem) {

  public Snapshot {
    provisionalFixings = List.copyOf(provisionalFixings);
  }

  /** What stands in place of a refused request's result. */
  public static Snapshot rejected(String contract, Problem problem) {
    return new Snapshot(
        contract, "", null, null, null, null, Status.REJECTED, null, null, List.of(), problem);
  }

  /** What a priced snapshot holds. In JSON these are fields of the snapshot itself. */
  public record Figures(
      Sampling sampling,
      Figure price,
      @Nullable Figure cdf,
      @Nullable Figure pdf,
      @Nullable Greeks greeks,
      @Nullable DistributionCurve curve) {}

  public record Greeks(Figure delta, Figure gamma, Figure vega, Figure theta, Figure rho) {}
}
