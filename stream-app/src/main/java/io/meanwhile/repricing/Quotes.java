package io.meanwhile.repricing;

import io.meanwhile.schemas.Parameter;
import io.meanwhile.schemas.Tick;
import io.meanwhile.valuation.MarketState;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One underlying's ticks, merged. Each parameter keeps the value with the latest time. */
final class Quotes {
  private static final Parameter NO_DIVIDENDS = new Parameter.Flat(0);

  private final Latest<Double> spot = new Latest<>();
  private final Latest<Parameter> volatility = new Latest<>();
  private final Latest<Parameter> rate = new Latest<>();
  private final Latest<Parameter> dividendYield = new Latest<>();
  private Instant time = Instant.MIN;

  /** Says whether the tick changed anything. */
  boolean merge(Tick tick) {
    boolean changed = tick.time().isAfter(time);
    if (changed) {
      time = tick.time();
    }
    changed |= spot.offer(tick.time(), tick.spot());
    changed |= volatility.offer(tick.time(), tick.volatility());
    changed |= rate.offer(tick.time(), tick.rate());
    changed |= dividendYield.offer(tick.time(), tick.dividendYield());
    return changed;
  }

  boolean isEmpty() {
    return time.equals(Instant.MIN);
  }

  /** Empty until the first tick. */
  Optional<MarketState> state(Duration clockStep) {
    if (isEmpty()) {
      return Optional.empty();
    }
    long step = Math.max(clockStep.toMillis(), 1);
    return Optional.of(
        new MarketState(
            time,
            Instant.ofEpochMilli(Math.floorDiv(time.toEpochMilli(), step) * step),
            spot.value,
            volatility.value,
            rate.value,
            Objects.requireNonNullElse(dividendYield.value, NO_DIVIDENDS)));
  }

  private static final class Latest<T> {
    private Instant time = Instant.MIN;
    private @Nullable T value;

    /** On a tie the later offer wins. */
    boolean offer(Instant at, @Nullable T offered) {
      if (offered == null || at.isBefore(time)) {
        return false;
      }
      boolean changed = !offered.equals(value);
      time = at;
      value = offered;
      return changed;
    }
  }
}
