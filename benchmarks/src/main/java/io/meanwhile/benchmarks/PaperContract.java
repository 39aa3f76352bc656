package io.meanwhile.benchmarks;

import io.meanwhile.engine.AsianOption;
import io.meanwhile.engine.Average;
import io.meanwhile.engine.Market;
import io.meanwhile.engine.OptionType;

/** The paper's put: at the money, on 256 evenly spaced fixings over one year. */
public final class PaperContract {
  public static final int FIXINGS = 256;
  public static final double SPOT = 100;
  public static final double STRIKE = 100;
  public static final double VOLATILITY = 0.2;
  public static final double RATE = 0.1;
  public static final double EXACT_PRICE = 2.36778087904833;
  public static final AsianOption PUT = put(FIXINGS);

  private PaperContract() {}

  public static AsianOption put(int fixings) {
    return AsianOption.averagePrice(OptionType.PUT, STRIKE, Average.evenlySpaced(fixings, 1));
  }

  public static Market market(double volatility) {
    return Market.of(SPOT, volatility, RATE);
  }
}
