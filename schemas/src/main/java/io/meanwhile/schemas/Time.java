package io.meanwhile.schemas;

import java.time.Instant;
import java.time.LocalDate;

/** A time as a message gives it. {@code toString} returns that form. */
public sealed interface Time {
  /** Years from the valuation time, at least 0. */
  record Years(double years) implements Time {
    @Override
    public String toString() {
      return Double.toString(years);
    }
  }

  /** A day, which a contract places at its fixing time in its zone. */
  record Day(LocalDate date) implements Time {
    @Override
    public String toString() {
      return date.toString();
    }
  }

  /** An instant, to the millisecond. */
  record At(Instant instant) implements Time {
    @Override
    public String toString() {
      return instant.toString();
    }
  }

  /** ACT/365F to the millisecond; negative when {@code to} is the earlier. */
  static double yearsBetween(Instant from, Instant to) {
    return (to.toEpochMilli() - from.toEpochMilli()) / (365 * 86_400_000.0);
  }
}
