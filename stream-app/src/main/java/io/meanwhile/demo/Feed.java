package io.meanwhile.demo;

import io.meanwhile.schemas.Contract;
import io.meanwhile.schemas.Event;
import io.meanwhile.schemas.Fixing;
import io.meanwhile.schemas.Parameter;
import io.meanwhile.schemas.Remove;
import io.meanwhile.schemas.Tick;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * The sample book and a simulated market for it, the same on every run. Its clock starts in the
 * past and gains an hour with each step, until it meets the wall clock and keeps pace with that.
 */
public final class Feed {
  /** The real time between two calls of {@link #next}. */
  public static final Duration INTERVAL = Duration.ofMillis(500);

  /** Part of the way through the dated contracts, and shortly before a fixing. */
  public static final Instant START = Instant.parse("2024-05-14T09:00:00Z");

  public static final Set<String> UNDERLYINGS = Set.of("ACME", "OIL", "GOLD");

  private static final Duration STEP = Duration.ofHours(1);

  /** Covers a year, the longest dated schedule. */
  private static final int DAYS_OF_FIXINGS = 367;

  /** One bad tick now and then shows what a rejection looks like. */
  private static final int STEPS_PER_BAD_TICK = 600;

  private static final int FIRST_BAD_TICK = 30;

  private final InstantSource wallClock;
  private final List<SimulatedMarket> markets;
  private List<Contract> book = List.of();
  private Instant time;
  private long steps;

  /** Starts at {@code from}, which lets a feed carry on where an earlier one stopped. */
  public Feed(Instant from, InstantSource wallClock) {
    this.wallClock = wallClock;
    time = from.isAfter(START) ? from : START;
    Instant origin = START.minus(Duration.ofDays(DAYS_OF_FIXINGS));
    markets =
        List.of(
            new SimulatedMarket("ACME", 100, 0.35, origin),
            new SimulatedMarket("OIL", 70, 0.35, origin),
            new SimulatedMarket("GOLD", 2000, 0.15, origin));
  }

  /** The fixings that have fallen due, any changes to the book, and a tick for each underlying. */
  public List<Event> next() {
    YearMonth before = month();
    Instant stepped = time.plus(STEP);
    Instant now = wallClock.instant();
    time = stepped.isAfter(now) ? now : stepped;

    List<Event> events = new ArrayList<>();
    for (SimulatedMarket market : markets) {
      List<Fixing> due = market.advanceTo(time);
      events.addAll(due.subList(Math.max(0, due.size() - DAYS_OF_FIXINGS), due.size()));
    }
    if (book.isEmpty() || !month().equals(before)) {
      roll(before, events);
    }
    markets.forEach(market -> events.add(market.tick(time)));
    if (steps++ % STEPS_PER_BAD_TICK == FIRST_BAD_TICK) {
      events.add(new Tick("OIL", time, null, new Parameter.Flat(35), null, null));
    }
    return events;
  }

  private void roll(YearMonth before, List<Event> events) {
    List<Contract> next = SampleBook.of(month());
    SampleBook.of(before).stream()
        .filter(old -> !next.contains(old))
        .forEach(old -> events.add(new Remove(old.id())));
    next.stream().filter(contract -> !book.contains(contract)).forEach(events::add);
    book = next;
  }

  private YearMonth month() {
    return YearMonth.from(time.atOffset(ZoneOffset.UTC));
  }
}
