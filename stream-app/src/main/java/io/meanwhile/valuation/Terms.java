package io.meanwhile.valuation;

import io.meanwhile.engine.Accuracy;
import io.meanwhile.engine.AsianOption;
import io.meanwhile.engine.Market;
import io.meanwhile.engine.OptionType;
import io.meanwhile.schemas.Contract;
import io.meanwhile.schemas.Contract.Entry;
import io.meanwhile.schemas.Contract.Payoff;
import io.meanwhile.schemas.RefusedException;
import io.meanwhile.schemas.Time;
import io.meanwhile.valuation.Position.Priceable;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** A contract made ready to be valued again and again. Immutable. */
public final class Terms {
  /** Sums are taken in this order, so that the order of a schedule cannot change a digit. */
  private static final Comparator<Entry> CANONICAL =
      Comparator.comparing(Entry::instant, Comparator.nullsLast(Comparator.naturalOrder()))
          .thenComparingDouble(entry -> entry.time() instanceof Time.Years at ? at.years() : 0)
          .thenComparingDouble(Entry::weight);

  private final Contract contract;
  private final List<Entry> entries;
  private final String averageId;
  private final Payoff payoff;

  private Terms(Contract contract, List<Entry> entries, String averageId, Payoff payoff) {
    this.contract = contract;
    this.entries = entries;
    this.averageId = averageId;
    this.payoff = payoff;
  }

  public static Terms of(Contract contract) {
    List<Entry> entries = contract.entries().stream().sorted(CANONICAL).toList();
    return new Terms(contract, entries, AverageId.of(contract, entries), contract.payoff());
  }

  /** The id of the distribution that this contract shares with the others on its average. */
  public String averageId() {
    return averageId;
  }

  /** Terms that live as long as these, and whose position can draw the average's distribution. */
  public Terms ofAverage() {
    return new Terms(contract, entries, averageId, Payoff.AVERAGE_PRICE);
  }

  /** Where the contract stands in this market. Whatever goes wrong leaves it unpriced. */
  public Position position(MarketState state, Fixings fixings, Accuracy accuracy) {
    Header header = new Header(contract.id(), contract.underlying(), averageId, state);
    try {
      Timeline timeline = new Timeline(contract, state.valuationTime());
      Time lastFixing = lastFixing(timeline);
      Time expiry = notBefore("contract.expiry", contract.expiry(), lastFixing, timeline);
      Time payment = notBefore("contract.payment", contract.payment(), expiry, timeline);
      if (timeline.years(payment) < 0) {
        return header.expired();
      }
      Market market = market(state, timeline);
      Seasoning seasoning = new Seasoning(entries, timeline, fixings);
      AsianOption option = option(seasoning, expiry, timeline).paidAt(timeline.years(payment));
      return new Priceable(header, seasoning, option, market, accuracy);
    } catch (RuntimeException failure) {
      return header.unpriced(failure);
    }
  }

  private Time lastFixing(Timeline timeline) {
    return entries.stream().max(Comparator.comparingDouble(timeline::years)).orElseThrow().time();
  }

  /** A time that defaults to {@code earliest}. Dates and years can be compared only now. */
  private static Time notBefore(
      String field, @Nullable Time time, Time earliest, Timeline timeline) {
    if (time == null) {
      return earliest;
    }
    if (timeline.years(time) < timeline.years(earliest)) {
      throw new RefusedException(field, "is " + time + ": it must be at or after " + earliest);
    }
    return time;
  }

  private AsianOption option(Seasoning seasoning, Time expiry, Timeline timeline) {
    OptionType type = contract.type() == Contract.Type.CALL ? OptionType.CALL : OptionType.PUT;
    return switch (payoff) {
      case AVERAGE_PRICE -> AsianOption.averagePrice(type, contract.strike(), seasoning.average());
      case DIGITAL -> AsianOption.digital(type, contract.strike(), seasoning.average());
      case AVERAGE_STRIKE -> {
        double years = timeline.years(expiry);
        AsianOption option =
            AsianOption.averageStrike(
                type, contract.strikeMultiplier(), seasoning.average(), Math.max(years, 0));
        OptionalDouble finalSpot = years > 0 ? OptionalDouble.empty() : seasoning.observed(expiry);
        yield finalSpot.isPresent() ? option.withFinalSpot(finalSpot.getAsDouble()) : option;
      }
    };
  }

  private static Market market(MarketState state, Timeline timeline) {
    return Market.of(
        known("market.spot", state.spot()),
        timeline.curve("market.volatility", known("market.volatility", state.volatility())),
        timeline.curve("market.rate", known("market.rate", state.rate())),
        timeline.curve("market.dividendYield", state.dividendYield()));
  }

  private static <T> T known(String field, @Nullable T value) {
    if (value == null) {
      throw new RefusedException(
          field, "is not known yet: pricing starts once ticks have set spot, volatility and rate");
    }
    return value;
  }
}
