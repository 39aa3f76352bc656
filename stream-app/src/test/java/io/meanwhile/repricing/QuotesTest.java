package io.meanwhile.repricing;

import static org.assertj.core.api.Assertions.assertThat;

import io.meanwhile.schemas.Parameter.Flat;
import io.meanwhile.schemas.Tick;
import io.meanwhile.valuation.MarketState;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.Test;

class QuotesTest {
  private static final Instant NOON = Instant.parse("2025-03-03T12:00:00Z");

  private static final Duration STEP = Duration.ofMinutes(1);
  private final Quotes quotes = new Quotes();

  @Test
  void eachParameterKeepsTheValueWithTheLatestTime() {
    quotes.merge(new Tick("A", NOON.plusSeconds(90), 101.0, null, null, null));
    quotes.merge(new Tick("A", NOON, 100.0, new Flat(0.2), null, null));

    assertThat(quotes.state(STEP))
        .contains(
            new MarketState(
                NOON.plusSeconds(90),
                NOON.plusSeconds(60),
                101.0,
                new Flat(0.2),
                null,
                new Flat(0)));
    assertThat(new Quotes().state(STEP)).isEmpty();
  }

  @Test
  void theLaterRecordWinsATieAndAnOlderTickChangesNothing() {
    assertThat(quotes.merge(spot(NOON, 100))).isTrue();
    assertThat(quotes.merge(spot(NOON, 102))).isTrue();
    assertThat(quotes.merge(spot(NOON.minusMillis(1), 99))).isFalse();
    assertThat(quotes.state(STEP).orElseThrow().spot()).isEqualTo(102);
  }

  @Test
  void aRepeatedValueStillMovesItsTime() {
    quotes.merge(spot(NOON, 100));
    quotes.merge(spot(NOON.plusSeconds(2), 100));
    assertThat(quotes.merge(spot(NOON.plusSeconds(1), 99))).isFalse();
  }

  private static Tick spot(Instant time, double spot) {
    return new Tick("A", time, spot, null, null, null);
  }
}
