package io.meanwhile.schemas;

import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An Asian option's terms, with the defaults filled in.
 *
 * @param id empty in a request that gives none
 * @param underlying empty in a request that gives none
 * @param strike 0 for {@link Payoff#AVERAGE_STRIKE}
 * @param strikeMultiplier 1 unless {@link Payoff#AVERAGE_STRIKE}
 * @param expiry when an average-strike option reads the spot; null for the last fixing
 * @param weights one per schedule entry
 * @param payment null for the expiry, else the last fixing
 */
public record Contract(
    String id,
    String underlying,
    Type type,
    Payoff payoff,
    double strike,
    double strikeMultiplier,
    @Nullable Time expiry,
    Averaging averaging,
    Schedule schedule,
    List<Double> weights,
    @Nullable Accrued accrued,
    @Nullable Time payment,
    LocalTime fixingTime,
    ZoneId zone)
    implements Event {

  public Contract {
    weights = List.copyOf(weights);
  }

  public enum Type {
    CALL,
    PUT
  }

  public enum Payoff {
    AVERAGE_PRICE,
    DIGITAL,
    AVERAGE_STRIKE
  }

  public enum Averaging {
    ARITHMETIC,
    GEOMETRIC
  }

  /**
   * One fixing of the schedule.
   *
   * @param instant null exactly when {@code time} is in years
   */
  public record Entry(Time time, @Nullable Instant instant, double weight) {}

  /** The schedule's entries in the order given. Built on each call. */
  public List<Entry> entries() {
    List<Time> times = schedule.times();
    List<Entry> entries = new ArrayList<>(times.size());
    for (int k = 0; k < times.size(); k++) {
      entries.add(new Entry(times.get(k), instantOf(times.get(k)), weights.get(k)));
    }
    return entries;
  }

  /** The instant that a time means for this contract, or null if it is in years. */
  public @Nullable Instant instantOf(Time time) {
    if (time instanceof Time.Day day) {
      return day.date().atTime(fixingTime).atZone(zone).toInstant();
    }
    return time instanceof Time.At at ? at.instant() : null;
  }
}
