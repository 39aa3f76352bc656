package io.meanwhile.book;

import static org.assertj.core.api.Assertions.assertThat;

import io.meanwhile.schemas.Parameter.Flat;
import io.meanwhile.schemas.Tick;
import io.meanwhile.valuation.MarketState;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;

class BookTest {
  private static final Instant NOON = Instant.parse("2025-03-03T12:00:00Z");

  private final Book book = new Book(Duration.ofMinutes(1));

  @Test
  void eachParameterKeepsTheValueWithTheLatestTime() {
    book.merge(new Tick("A", NOON.plusSeconds(90), 101.0, null, null, null));
    book.merge(new Tick("A", NOON, 100.0, new Flat(0.2), null, null));

    assertThat(book.market("A"))
        .contains(
            new MarketState(
                NOON.plusSeconds(90),
                NOON.plusSeconds(60),
                101.0,
                new Flat(0.2),
                null,
                new Flat(0)));
    assertThat(book.market("B")).isEmpty();
  }

  @Test
  void theLaterRecordWinsATieAndAnOlderTickChangesNothing() {
    assertThat(book.merge(spot(NOON, 100))).isTrue();
    assertThat(book.merge(spot(NOON, 102))).isTrue();
    assertThat(book.merge(spot(NOON.minusMillis(1), 99))).isFalse();
    assertThat(book.market("A").orElseThrow().spot()).isEqualTo(102);
  }

  @Test
  void aRepeatedValueStillMovesItsTime() {
    book.merge(spot(NOON, 100));
    book.merge(spot(NOON.plusSeconds(2), 100));
    assertThat(book.merge(spot(NOON.plusSeconds(1), 99))).isFalse();
  }

  private static Tick spot(Instant time, double spot) {
    return new Tick("A", time, spot, null, null, null);
  }
}
