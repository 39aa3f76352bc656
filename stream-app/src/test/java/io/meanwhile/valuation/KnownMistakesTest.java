package io.meanwhile.valuation;

import static io.meanwhile.valuation.Requests.MARKET;
import static io.meanwhile.valuation.Requests.WEEK;
import static io.meanwhile.valuation.Requests.at;
import static io.meanwhile.valuation.Requests.discount;
import static io.meanwhile.valuation.Requests.figures;
import static io.meanwhile.valuation.Requests.fixings;
import static io.meanwhile.valuation.Requests.price;
import static io.meanwhile.valuation.Requests.value;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.meanwhile.schemas.Accrued;
import io.meanwhile.schemas.Snapshot;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Mistakes that other pricers have shipped. */
class KnownMistakesTest {
  private static final String CALL = "'type': 'call', 'strike': 95, " + WEEK;
  private static final String MONTHLY = "'schedule': {'count': 12, 'years': 1}";

  @Test
  void pricesWhenEveryFixingIsPast() {
    Snapshot snapshot = price(CALL, at("2025-03-10"), fixings(96, 97, 98, 99, 100));
    assertThat(value(snapshot)).isCloseTo(3 * discount(4), within(1e-12));
    assertThat(figures(snapshot).price().error()).isZero();
    assertThat(figures(snapshot).pdf()).isNull();
  }

  @Test
  void pricesWhenTheLastFixingIsToday() {
    assertThat(value(price(CALL, at("2025-03-07"), fixings(96, 97, 98, 99, 105))))
        .isCloseTo(4 * discount(7), within(1e-12));
    assertThat(value(price(CALL, at("2025-03-07"), fixings(96, 97, 98, 99))))
        .isCloseTo(3 * discount(7), within(1e-12));
  }

  @Test
  void countsTodaysFixingOnce() {
    Snapshot snapshot =
        price("'type': 'call', 'strike': 0, " + WEEK, at("2025-03-05"), fixings(90, 80, 70));
    double mean = (90 + 80 + 70 + 100 / discount(1) + 100 / discount(2)) / 5;
    assertThat(value(snapshot)).isCloseTo(mean * discount(9), within(1e-10));
    assertThat(snapshot.accrued()).isEqualTo(new Accrued(3, 80));
  }

  @Test
  void discountsFromThePaymentAtTheRateAlone() {
    String put = "'type': 'put', 'strike': 100, " + MONTHLY;
    String market = MARKET + ", 'dividendYield': 0.04";
    assertThat(value(price(put + ", 'payment': 1.5", market)) / value(price(put, market)))
        .isCloseTo(Math.exp(-0.1 * 0.5), within(1e-12));
  }

  @Test
  void averageStrikeReadsTheSpotAtExpiry() {
    // With the average fixed at 100, this is a Black-Scholes call with a year to run.
    Snapshot snapshot =
        price(
            "'type': 'call', 'payoff': 'averageStrike', 'expiry': '2026-03-05',"
                + " 'schedule': {'times': ['2025-03-03', '2025-03-04']}",
            at("2025-03-05"),
            fixings(110, 90));
    NormalDistribution normal = new NormalDistribution();
    double call =
        100 * normal.cumulativeProbability(0.6)
            - 100 * Math.exp(-0.1) * normal.cumulativeProbability(0.4);
    assertThat(value(snapshot)).isCloseTo(call, within(1e-10));
  }

  @Test
  void zeroVolatilityGivesTheAverageOfTheForwards() {
    Snapshot snapshot =
        price(
            "'type': 'call', 'strike': 100, " + MONTHLY,
            "'spot': 100, 'volatility': 0, 'rate': 0.1");
    assertThat(value(snapshot)).isCloseTo(Math.exp(-0.1) * (meanForward() - 100), within(1e-11));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.1 - 1e-9, 0.1 + 1e-9})
  void doesNotJumpWhereTheRateEqualsTheYield(double nearby) {
    String call = "'type': 'call', 'strike': 100, " + MONTHLY;
    assertThat(value(price(call, MARKET + ", 'dividendYield': " + nearby)))
        .isCloseTo(value(price(call, MARKET + ", 'dividendYield': 0.1")), within(1e-6));
  }

  @Test
  void pricesAStrikeThatPastFixingsAlreadyCover() {
    String terms = "'strike': 20, 'accrued': {'count': 12, 'average': 100}, " + MONTHLY;
    assertThat(value(price("'type': 'call', " + terms, MARKET)))
        .isCloseTo(Math.exp(-0.1) * (50 + meanForward() / 2 - 20), within(1e-10));
    assertThat(value(price("'type': 'put', " + terms, MARKET))).isZero();
  }

  @Test
  void aBackDatedValuationIgnoresWhatCameLater() {
    Snapshot then = price(CALL, at("2025-03-04"), fixings(96, 97));
    assertThat(price(CALL, at("2025-03-04"), fixings(96, 97, 10, 10, 10))).isEqualTo(then);
    assertThat(value(then)).isBetween(3.5, 3.8);
  }

  @Test
  void theCdfStaysAtMostOneFarInTheTail() {
    Snapshot snapshot =
        price(
            "'type': 'put', 'strike': 260, " + MONTHLY,
            MARKET,
            "'distribution': {'from': 200, 'to': 1000, 'points': 401}");
    assertThat(figures(snapshot).cdf().value()).isBetween(1 - 1e-9, 1.0);
    assertThat(figures(snapshot).curve().cdf().value())
        .hasSize(401)
        .allSatisfy(cdf -> assertThat(cdf).isBetween(1 - 1e-6, 1.0));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "'strike': 100",
        "'strike': 100, 'averaging': 'geometric'",
        "'strike': 100, 'payoff': 'digital'",
        "'payoff': 'averageStrike'"
      })
  void doesNotJumpWhenAFixingPassesAtTheSpot(String payoff) {
    String put = "'type': 'put', " + payoff + ", " + WEEK;
    double before = value(price(put, at("2025-03-05T15:59:59.999Z"), fixings(99, 101)));
    double provisional = value(price(put, at("2025-03-05T16:00:00Z"), fixings(99, 101)));
    double fixed = value(price(put, at("2025-03-05T16:00:00Z"), fixings(99, 101, 100)));
    assertThat(fixed).isGreaterThan(0.1);
    assertThat(before).isCloseTo(fixed, within(3e-5));
    assertThat(provisional).isCloseTo(fixed, within(3e-5));
  }

  private static double meanForward() {
    return IntStream.rangeClosed(1, 12).mapToDouble(k -> 100 * Math.exp(k / 120.0)).sum() / 12;
  }
}
