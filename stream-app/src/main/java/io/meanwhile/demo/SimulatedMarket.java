package io.meanwhile.demo;

import io.meanwhile.schemas.Contract;
import io.meanwhile.schemas.Event;
import io.meanwhile.schemas.Fixing;
import io.meanwhile.schemas.Parameter;
import io.meanwhile.schemas.Tick;
import io.meanwhile.schemas.Time;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;

/** A seeded random walk for one underlying, with the fixings that its contracts need. */
final class SimulatedMarket {
  private static final double RATE = 0.04;
  private static final int TICKS_PER_VOLATILITY = 20;

  private final String underlying;
  private final double usualVolatility;
  private final Random random;
  private final NavigableMap<Instant, Time> dueFixings = new TreeMap<>();
  private double spot;
  private long ticks;

  SimulatedMarket(String underlying, double spot, double volatility, List<Contract> book) {
    this.underlying = underlying;
    this.spot = spot;
    usualVolatility = volatility;
    random = new Random(underlying.hashCode());
    for (Contract contract : book) {
      for (Contract.Entry entry : contract.entries()) {
        if (contract.underlying().equals(underlying) && entry.instant() != null) {
          dueFixings.put(entry.instant(), entry.time());
        }
      }
    }
  }

  /** The fixings that have fallen due, and then a tick. */
  List<Event> advanceTo(Instant time, Duration step) {
    List<Event> events = new ArrayList<>();
    Map<Instant, Time> due = dueFixings.headMap(time, true);
    due.forEach(
        (instant, name) -> events.add(new Fixing(underlying, name, cents(moved(instant, time)))));
    due.clear();
    spot = moved(time.minus(step), time);
    if (ticks++ % TICKS_PER_VOLATILITY == 0) {
      double volatility = usualVolatility + random.nextInt(-10, 11) / 1000.0;
      events.add(
          new Tick(
              underlying,
              time,
              cents(spot),
              new Parameter.Flat(volatility),
              new Parameter.Flat(RATE),
              null));
    } else {
      events.add(new Tick(underlying, time, cents(spot), null, null, null));
    }
    return events;
  }

  private double moved(Instant from, Instant to) {
    double deviation = usualVolatility * Math.sqrt(Time.yearsBetween(from, to));
    return spot * Math.exp(deviation * random.nextGaussian());
  }

  private static double cents(double price) {
    return Math.rint(price * 100) / 100;
  }
}
