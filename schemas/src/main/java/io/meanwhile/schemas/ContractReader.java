package io.meanwhile.schemas;

import io.meanwhile.schemas.Contract.Averaging;
import io.meanwhile.schemas.Contract.Payoff;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a contract and checks that its terms agree with each other. */
final class ContractReader {
  private static final LocalTime DEFAULT_FIXING_TIME = LocalTime.of(16, 0);
  private static final ZoneId DEFAULT_ZONE = ZoneId.of("UTC");

  private ContractReader() {}

  static Contract read(Field json) {
    json.allow(
        "id",
        "underlying",
        "type",
        "payoff",
        "strike",
        "strikeMultiplier",
        "expiry",
        "averaging",
        "schedule",
        "weights",
        "accrued",
        "payment",
        "fixingTime",
        "zone");
    Contract.Type type = json.get("type").choice(Contract.Type.class);
    Payoff payoff = json.get("payoff").orElse(Payoff.AVERAGE_PRICE, f -> f.choice(Payoff.class));
    if (payoff == Payoff.AVERAGE_STRIKE) {
      json.get("strike").forbid("an averageStrike option has no strike; see strikeMultiplier");
    } else {
      json.get("strikeMultiplier").forbid("only an averageStrike option has a strikeMultiplier");
      json.get("expiry").forbid("only an averageStrike option has an expiry; see payment");
    }
    Averaging averaging =
        json.get("averaging").orElse(Averaging.ARITHMETIC, f -> f.choice(Averaging.class));
    LocalTime fixingTime =
        json.get("fixingTime").orElse(DEFAULT_FIXING_TIME, ContractReader::timeOfDay);
    ZoneId zone = json.get("zone").orElse(DEFAULT_ZONE, ContractReader::zone);
    Schedule schedule = schedule(json.get("schedule"), fixingTime, zone);
    Accrued accrued =
        json.get("accrued").isPresent() ? accrued(json.get("accrued"), averaging) : null;
    Contract contract =
        new Contract(
            json.get("id").orElse("", Field::name),
            json.get("underlying").orElse("", Field::name),
            type,
            payoff,
            payoff == Payoff.AVERAGE_STRIKE ? 0 : json.get("strike").number(),
            json.get("strikeMultiplier").orElse(1.0, Field::positive),
            json.get("expiry").optional(TimeReader::any),
            averaging,
            schedule,
            weights(json.get("weights"), schedule.times().size(), accrued != null),
            accrued,
            json.get("payment").optional(TimeReader::any),
            fixingTime,
            zone);
    checkOrder(contract, json);
    return contract;
  }

  private static Schedule schedule(Field json, LocalTime fixingTime, ZoneId zone) {
    json.allow("count", "years", "times", "from", "to", "every", "calendar", "holidays");
    boolean even = json.get("count").isPresent() || json.get("years").isPresent();
    boolean listed = json.get("times").isPresent();
    boolean recurring = Stream.of("from", "to", "every").anyMatch(n -> json.get(n).isPresent());
    if (Stream.of(even, listed, recurring).filter(given -> given).count() != 1) {
      throw json.want("exactly one of: count and years; times; from, to and every");
    }
    if (recurring) {
      return new Schedule.Listed(Recurrence.expand(json, fixingTime, zone));
    }
    json.get("calendar").forbid("a calendar goes only with from, to and every");
    json.get("holidays").forbid("holidays go only with from, to and every");
    if (listed) {
      List<Field> times = json.get("times").list(1, Schedule.MAX_FIXINGS, "times");
      return new Schedule.Listed(times.stream().map(TimeReader::any).toList());
    }
    return new Schedule.Even(
        (int) json.get("count").whole(1, Schedule.MAX_FIXINGS),
        json.get("years")
            .number(
                years -> years >= 0 && years <= TimeReader.MAX_YEARS,
                "years from 0 to " + TimeReader.MAX_YEARS));
  }

  private static List<Double> weights(Field json, int entries, boolean accrued) {
    if (!json.isPresent()) {
      return Collections.nCopies(entries, 1.0);
    }
    if (json.json().isArray() && json.json().size() != entries) {
      throw new RefusedException(
          json.path(),
          "has " + json.json().size() + " entries; want " + entries + ", one per fixing");
    }
    List<Double> weights =
        json.list(entries, entries, "numbers").stream()
            .map(item -> item.number(weight -> weight >= 0, "a number, at least 0"))
            .toList();
    double total = weights.stream().mapToDouble(Double::doubleValue).sum();
    if (!Double.isFinite(total) || (total == 0 && !accrued)) {
      throw json.want("weights with a finite sum above 0");
    }
    return weights;
  }

  private static @Nullable Accrued accrued(Field json, Averaging averaging) {
    json.allow("count", "average");
    long count = json.get("count").whole(0, Integer.MAX_VALUE);
    double average = json.get("average").number();
    if (count == 0) {
      return null;
    }
    if (averaging == Averaging.GEOMETRIC && average <= 0) {
      throw json.get("average").want("a number above 0 in a geometric average");
    }
    return new Accrued((double) count, average);
  }

  private static LocalTime timeOfDay(Field json) {
    String wanted = "a 24-hour time of day such as 14:30";
    try {
      return LocalTime.parse(json.text(wanted)).truncatedTo(ChronoUnit.MILLIS);
    } catch (DateTimeException e) {
      throw json.want(wanted);
    }
  }

  private static ZoneId zone(Field json) {
    String wanted = "a time zone such as America/New_York, UTC or +01:00";
    try {
      return ZoneId.of(json.text(wanted));
    } catch (DateTimeException e) {
      throw json.want(wanted);
    }
  }

  private static void checkOrder(Contract contract, Field json) {
    List<Time> times = contract.schedule().times();
    Time expiry = contract.expiry();
    Time payment = contract.payment();
    if (expiry != null) {
      checkNotBefore(contract, json.get("expiry"), expiry, times, "the last fixing");
    }
    if (payment != null) {
      checkNotBefore(contract, json.get("payment"), payment, times, "the last fixing");
      if (expiry != null) {
        checkNotBefore(contract, json.get("payment"), payment, List.of(expiry), "the expiry");
      }
    }
  }

  /** Years and dates can be compared only at a valuation time, so such pairs pass here. */
  private static void checkNotBefore(
      Contract contract, Field field, Time time, List<Time> others, String what) {
    Time latest = time;
    for (Time other : others) {
      if (isBefore(contract, latest, other)) {
        latest = other;
      }
    }
    if (!latest.equals(time)) {
      throw field.want("a time at or after " + what + ", " + latest);
    }
  }

  private static boolean isBefore(Contract contract, Time a, Time b) {
    if (a instanceof Time.Years x && b instanceof Time.Years y) {
      return x.years() < y.years();
    }
    Instant first = contract.instantOf(a);
    Instant second = contract.instantOf(b);
    return first != null && second != null && first.isBefore(second);
  }
}
