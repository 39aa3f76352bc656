package io.meanwhile.demo;

import static org.assertj.core.api.Assertions.assertThat;

import io.meanwhile.schemas.Contract;
import io.meanwhile.schemas.Event;
import io.meanwhile.schemas.Fixing;
import io.meanwhile.schemas.Remove;
import io.meanwhile.schemas.Tick;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FeedTest {
  private static final InstantSource FAR_AHEAD =
      InstantSource.fixed(Instant.parse("2100-01-01T00:00:00Z"));

  @Test
  void theClockStopsAtTheWallClock() {
    Instant now = Feed.START.plus(Duration.ofMinutes(150));
    List<Instant> times =
        run(new Feed(Feed.START, InstantSource.fixed(now)), 5, Tick.class).stream()
            .map(Tick::time)
            .toList();

    assertThat(times).isSorted().endsWith(now);
  }

  @Test
  void forOverAYearEveryContractIsUnpaidAndHasItsFixings() {
    Feed feed = new Feed(Feed.START, FAR_AHEAD);
    Map<String, Contract> book = new HashMap<>();
    Set<String> fixings = new HashSet<>();
    for (int hour = 0; hour < 400 * 24; hour++) {
      Instant now = Feed.START;
      for (Event event : feed.next()) {
        if (event instanceof Contract contract) {
          book.put(contract.id(), contract);
        } else if (event instanceof Remove remove) {
          assertThat(book.remove(remove.id())).isNotNull();
        } else if (event instanceof Fixing fixing) {
          fixings.add(fixing.key());
        } else {
          now = ((Tick) event).time();
        }
      }
      assertThat(book.size()).isEqualTo(16);
      if (hour % 100 == 0) {
        for (Contract contract : book.values()) {
          assertLive(contract, now, fixings);
        }
      }
    }
  }

  @Test
  void aRestartedFeedCorrectsNoFixing() {
    List<Fixing> first = run(new Feed(Feed.START, FAR_AHEAD), 100, Fixing.class);
    List<Fixing> second =
        run(new Feed(Feed.START.plus(Duration.ofMinutes(3007)), FAR_AHEAD), 40, Fixing.class);

    assertThat(second).isNotEmpty().isSubsetOf(first);
  }

  private static void assertLive(Contract contract, Instant now, Set<String> fixings) {
    if (contract.payment() != null) {
      assertThat(contract.instantOf(contract.payment()))
          .isAfter(now)
          .isAfter(contract.entries().get(contract.weights().size() - 1).instant());
      assertThat(contract.entries())
          .allMatch(
              entry ->
                  entry.instant().isAfter(now)
                      || fixings.contains(contract.underlying() + "@" + entry.time()));
    }
  }

  private static <T> List<T> run(Feed feed, int steps, Class<T> kind) {
    return Stream.generate(feed::next)
        .limit(steps)
        .flatMap(List::stream)
        .filter(kind::isInstance)
        .map(kind::cast)
        .toList();
  }
}
