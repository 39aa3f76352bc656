package io.meanwhile.valuation;

import io.meanwhile.schemas.Parameter;
import io.meanwhile.schemas.Request;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What is known of one underlying's market. Null stands for what has not been given.
 *
 * @param marketTime the time of the latest tick
 * @param valuationTime the time from which years are counted
 */
public record MarketState(
    @Nullable Instant marketTime,
    @Nullable Instant valuationTime,
    @Nullable Double spot,
    @Nullable Parameter volatility,
    @Nullable Parameter rate,
    Parameter dividendYield) {

  /** The same market, valued at another time. */
  public MarketState valuedAt(Instant time) {
    return new MarketState(marketTime, time, spot, volatility, rate, dividendYield);
  }

  static MarketState of(Request.Market market) {
    return new MarketState(
        market.time(),
        market.time(),
        market.spot(),
        market.volatility(),
        market.rate(),
        market.dividendYield());
  }
}
