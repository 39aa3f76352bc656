package io.meanwhile.demo;

import io.meanwhile.schemas.Fixing;
import io.meanwhile.schemas.Parameter;
import io.meanwhile.schemas.Tick;
import io.meanwhile.schemas.Time;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * A seeded random walk for one underlying. It moves by the hour whenever it is asked, so its
 * fixings are the same on every run, and it is drawn back to its level, so fixed strikes stay near
 * the money.
 */
final class SimulatedMarket {
  private static final double RATE = 0.04;
  private static final double HOUR_IN_YEARS = 1.0 / (365 * 24);
  private static final double PULL_PER_HOUR = 1.0 / (10 * 24);
  private static final int HOURS_PER_VOLATILITY = 8;
  private static final int FIXING_HOUR = 16;

  private final String underlying;
  private final double level;
  private final double usualVolatility;
  private final Random random;
  private Instant hour;
  private double logMoneyness;
  private double volatility;

  SimulatedMarket(String underlying, double level, double volatility, Instant firstHour) {
    this.underlying = underlying;
    this.level = level;
    this.volatility = volatility;
    usualVolatility = volatility;
    random = new Random(underlying.hashCode());
    hour = firstHour;
  }

  /** Walks up to this time, and returns the daily fixings on the way. */
  List<Fixing> advanceTo(Instant time) {
    List<Fixing> fixings = new ArrayList<>();
    while (Duration.between(hour, time).toHours() >= 1) {
      hour = hour.plus(Duration.ofHours(1));
      OffsetDateTime clock = hour.atOffset(ZoneOffset.UTC);
      logMoneyness +=
          volatility * Math.sqrt(HOUR_IN_YEARS) * random.nextGaussian()
              - PULL_PER_HOUR * logMoneyness;
      if (clock.getHour() % HOURS_PER_VOLATILITY == 0) {
        volatility +=
            0.1 * (usualVolatility - volatility) + 0.015 * usualVolatility * random.nextGaussian();
      }
      if (clock.getHour() == FIXING_HOUR) {
        fixings.add(new Fixing(underlying, new Time.Day(clock.toLocalDate()), spot(0)));
      }
    }
    return fixings;
  }

  /** The whole market at a time within the hour reached. */
  Tick tick(Instant time) {
    double minutes = Duration.between(hour, time).toMillis() / 60_000.0;
    double wobble = 0.001 * Math.sin(7 * minutes) * Math.cos(31 * minutes);
    return new Tick(
        underlying,
        time,
        spot(wobble),
        new Parameter.Flat(Math.rint(volatility * 1e4) / 1e4),
        new Parameter.Flat(RATE),
        null);
  }

  private double spot(double logShift) {
    return Math.rint(100 * level * Math.exp(logMoneyness + logShift)) / 100;
  }
}
