package io.meanwhile.valuation;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.meanwhile.schemas.Accrued;
import io.meanwhile.schemas.Contract;
import io.meanwhile.schemas.Schedule;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Makes {@link Terms} that share one copy of each schedule, and the work on it. Not thread-safe.
 */
public final class TermsPool {
  private record Key(
      String underlying,
      Contract.Averaging averaging,
      Schedule schedule,
      List<Double> weights,
      @Nullable Accrued accrued,
      LocalTime fixingTime,
      ZoneId zone) {}

  private final Cache<Key, AverageTerms> averages =
      Caffeine.newBuilder().weakValues().executor(Runnable::run).build();

  public Terms termsOf(Contract c) {
    Key key =
        new Key(
            c.underlying(),
            c.averaging(),
            c.schedule(),
            c.weights(),
            c.accrued(),
            c.fixingTime(),
            c.zone());
    AverageTerms average = averages.get(key, unseen -> new AverageTerms(c));
    Contract light =
        new Contract(
            c.id(),
            average.sample.underlying(),
            c.type(),
            c.payoff(),
            c.strike(),
            c.strikeMultiplier(),
            c.expiry(),
            c.averaging(),
            average.sample.schedule(),
            average.sample.weights(),
            c.accrued(),
            c.payment(),
            c.fixingTime(),
            average.sample.zone());
    return new Terms(light, average, c.payoff());
  }
}
