package io.meanwhile.demo;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.meanwhile.schemas.Contract;
import io.meanwhile.schemas.Event;
import io.meanwhile.schemas.MessageReader;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;

/** The sample book, and the same simulated market for it on every run. */
public final class Feed {
  /** The real time between two calls of {@link #next}. */
  public static final Duration INTERVAL = Duration.ofMillis(500);

  private static final Duration STEP = INTERVAL.multipliedBy(10);

  private final List<Contract> book;
  private final List<SimulatedMarket> markets;

  /** Halfway through the dated contracts' month, a minute before a fixing. */
  private Instant time = Instant.parse("2025-03-17T18:29:00Z");

  public Feed() throws IOException {
    try (InputStream in = Objects.requireNonNull(Feed.class.getResourceAsStream("book.events"))) {
      book =
          new String(in.readAllBytes(), UTF_8)
              .lines()
              .map(line -> (Contract) MessageReader.STRICT.event(line))
              .toList();
    }
    markets =
        List.of(
            new SimulatedMarket("ACME", 100, 0.2, book),
            new SimulatedMarket("OIL", 70, 0.35, book));
  }

  public List<Contract> book() {
    return book;
  }

  /** A tick for each underlying, after the fixings that have fallen due. */
  public List<Event> next() {
    List<Event> events =
        markets.stream().flatMap(market -> market.advanceTo(time, STEP).stream()).toList();
    time = time.plus(STEP);
    return events;
  }
}
