package io.meanwhile.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Exact values are by backward convolution of the density. */
class PricerTest {
  private static final AsianOption PAPER =
      AsianOption.averagePrice(OptionType.PUT, 100, Average.evenlySpaced(256, 1));
  private static final Market MARKET = Market.of(100, 0.2, 0.1);

  @ParameterizedTest
  @ValueSource(ints = {31, 251, 997})
  void onThePapersContractFastIs400TimesSharperAndBothAreRight(int points) {
    Accuracy work = Accuracy.DEFAULT.withPoints(points).withShifts(32);
    Valuation fast = Pricer.price(PAPER, MARKET, work);
    Valuation paper = Pricer.price(PAPER, MARKET, work.withMethod(Method.PREINT_QMC));
    assertThat(paper.price().stdError() / fast.price().stdError()).isGreaterThan(400);
    for (Valuation valuation : List.of(fast, paper)) {
      assertHolds(valuation.price(), 2.36778087904833);
      assertHolds(valuation.cdf(), 0.357835658270865);
      assertHolds(valuation.pdf(), 0.0321837264250634);
    }
  }

  @Test
  void thePapersMethodTakesUnevenSchedules() {
    Average clusters =
        Average.of(new double[] {0.01, 0.02, 0.03, 1.98, 1.99, 2}, new double[] {1, 1, 1, 1, 1, 1});
    Accuracy work = Accuracy.DEFAULT.withMethod(Method.PREINT_QMC).withPoints(997).withShifts(16);
    assertHolds(
        Pricer.price(AsianOption.averagePrice(OptionType.PUT, 100, clusters), MARKET, work).price(),
        1.8230149286798718);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-300, 1e-14, 1e-12, 1e-9, 1e-6})
  void vanishingVolatilityGivesTheAverageOfTheForwards(double volatility) {
    AsianOption put = AsianOption.averagePrice(OptionType.PUT, 106, Average.evenlySpaced(52, 1));
    Valuation valuation = Pricer.price(put, Market.of(100, volatility, 0.1));
    assertThat(valuation.price().value()).isCloseTo(0.6586525373965528, within(1e-12));
    assertThat(valuation.cdf().value()).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1e300, 0, 1e-300, 1e-3, 100, 1e6, 1e30, 1e300})
  void extremeStrikesAndVolatilitiesGiveFiniteFiguresInRange(double strike) {
    for (double volatility : new double[] {1e-10, 0.2, 5}) {
      for (int count : new int[] {1, 2, 60}) {
        for (OptionType type : OptionType.values()) {
          AsianOption option =
              AsianOption.averagePrice(type, strike, Average.evenlySpaced(count, 1));
          Valuation valuation =
              Pricer.price(
                  option, Market.of(100, volatility, 0), Accuracy.DEFAULT.withMaxSamples(200));
          assertThat(valuation.toString()).doesNotContain("NaN", "Infinity");
          assertThat(valuation.cdf().value()).isBetween(0.0, 1.0);
          double intrinsic = Math.max(0, type == OptionType.CALL ? 100 - strike : strike - 100);
          assertThat(valuation.price().value() + 3 * valuation.price().error())
              .isGreaterThanOrEqualTo(intrinsic * (1 - 1e-14));
        }
      }
    }
  }

  @Test
  void anAverageStrikeOptionPastItsExpiryPaysOnTheFinalFixing() {
    Average fixed = Average.of(new double[0], new double[0]).withAccrued(5, 90);
    AsianOption call =
        AsianOption.averageStrike(OptionType.CALL, 1.1, fixed, 0).withFinalSpot(104).paidAt(0.5);
    Valuation valuation = Pricer.price(call, MARKET);
    assertThat(valuation.price().value()).isCloseTo(5 * Math.exp(-0.05), within(1e-12));
    assertThat(valuation.greeks().delta().value()).isZero();
  }

  @Test
  void refusalsNameTheFieldAndTheValue() {
    assertThatThrownBy(() -> Market.of(Double.NaN, 0.2, 0)).hasMessageStartingWith("spot is NaN");
    assertThatThrownBy(() -> Market.of(100, 20, 0)).hasMessageStartingWith("volatility is 20.0");
    assertThatThrownBy(() -> Accuracy.DEFAULT.withPoints(100))
        .hasMessageStartingWith("points is 100");
    assertThatThrownBy(() -> PAPER.paidAt(0.5)).hasMessageStartingWith("payment is 0.5");
    AsianOption distant =
        AsianOption.averagePrice(OptionType.PUT, 100, Average.evenlySpaced(2, 30));
    assertThatThrownBy(() -> Pricer.price(distant, Market.of(100, 1, 0)))
        .hasMessageContaining("total variance of 30");
  }

  @ParameterizedTest
  @EnumSource
  void everyMethodIsRightOnItsCurveAndInATrial(Method method) {
    Accuracy work = Accuracy.DEFAULT.withMethod(method).withPoints(251).withShifts(32);
    AsianOption call = AsianOption.averagePrice(OptionType.CALL, 100, Average.evenlySpaced(256, 1));
    Valuation curve = Pricer.price(call, MARKET, work);
    Valuation trial = Trial.run(call, MARKET, work, LatticeWeights.PRODUCT);
    assertHolds(curve.price(), 7.065208691338364);
    assertHolds(curve.cdf(), 0.357835658270865);
    assertThat(trial.price().value()).isCloseTo(curve.price().value(), within(1e-6));
    assertThat(trial.price().stdError() / curve.price().stdError()).isBetween(0.6, 1.6);
    assertThat(curve.pdf() == null)
        .isEqualTo(trial.pdf() == null)
        .isEqualTo(method == Method.MC || method == Method.QMC);
  }

  @Test
  void aStrikeThatNoDrawReachesKeepsAnErrorBar() {
    AsianOption put = AsianOption.averagePrice(OptionType.PUT, 60, Average.evenlySpaced(256, 1));
    Accuracy work = Accuracy.DEFAULT.withMethod(Method.MC).withPoints(101).withShifts(16);
    Refinement done = Refinement.start(CurveKey.of(put, MARKET, work)).finish();
    assertHolds(done.value(put, MARKET).price(), 2.7170511377403294e-07);
    assertHolds(done.value(put, MARKET).cdf(), 2.6540279314831e-07);
    assertHolds(done.distribution(put, MARKET).quantile(0.357835658270865), 100);
  }

  private static void assertHolds(Estimate estimate, double truth) {
    assertThat(estimate.value()).isCloseTo(truth, within(2 * estimate.error()));
  }
}
