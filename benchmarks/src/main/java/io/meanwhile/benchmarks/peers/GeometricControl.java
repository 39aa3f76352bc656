package io.meanwhile.benchmarks.peers;

import io.meanwhile.benchmarks.PaperContract;
import io.meanwhile.engine.AsianOption;
import io.meanwhile.engine.Average;
import io.meanwhile.engine.OptionType;
import io.meanwhile.engine.Pricer;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/** Averages the put over paths, with the geometric put as a control variate fitted to them. */
final class GeometricControl {
  private static final double DISCOUNT = Math.exp(-PaperContract.RATE);
  private static final double GEOMETRIC_PRICE =
      Pricer.price(
              AsianOption.averagePrice(
                  OptionType.PUT,
                  PaperContract.STRIKE,
                  Average.evenlySpaced(PaperContract.FIXINGS, 1).geometric()),
              PaperContract.market(PaperContract.VOLATILITY))
          .price()
          .value();

  private final SimpleRegression regression = new SimpleRegression();

  void addPath(double arithmeticAverage, double geometricAverage) {
    regression.addData(payoff(geometricAverage), payoff(arithmeticAverage));
  }

  double price() {
    return regression.predict(GEOMETRIC_PRICE);
  }

  private static double payoff(double average) {
    return DISCOUNT * Math.max(0, PaperContract.STRIKE - average);
  }
}
