package io.meanwhile.demo;

import io.meanwhile.schemas.Contract;
import io.meanwhile.schemas.MessageReader;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The sample contracts of any month. A dated one is paid five days after its last fixing. */
final class SampleBook {
  private static final DateTimeFormatter MONTH =
      DateTimeFormatter.ofPattern("MMMyy", Locale.ENGLISH);

  private SampleBook() {}

  /** Options a year long that never age, and those on this year, quarter, month and the next. */
  static List<Contract> of(YearMonth month) {
    List<Contract> book = new ArrayList<>();
    String year = "\"schedule\": {\"count\": 256, \"years\": 1}";
    book.add(contract("ACME-P100", "put", year, strike(100)));
    for (int strike : new int[] {90, 100, 110}) {
      book.add(
          contract(String.format(Locale.ROOT, "ACME-C%03d", strike), "call", year, strike(strike)));
    }

    String weeks = dated(month.withMonth(1), month.withMonth(12), "week", "NYSE");
    book.add(contract("ACME-" + month.getYear() + "-C100", "call", weeks, strike(100)));

    for (YearMonth delivery : List.of(month, month.plusMonths(1))) {
      String name = "OIL-" + MONTH.format(delivery).toUpperCase(Locale.ROOT);
      String days = dated(delivery, delivery, "businessDay", "NYSE");
      book.add(contract(name + "-C70", "call", days, strike(70)));
      book.add(contract(name + "-P70", "put", days, strike(70)));
      book.add(contract(name + "-DIG71", "call", days, strike(71) + ", \"payoff\": \"digital\""));
      book.add(contract(name + "-FLOAT", "call", days, "\"payoff\": \"averageStrike\""));
    }

    YearMonth first = month.withMonth(month.getMonth().firstMonthOfQuarter().getValue());
    String name = "GOLD-Q" + (first.getMonthValue() / 3 + 1) + "-" + first.getYear() % 100;
    String days = dated(first, first.plusMonths(2), "businessDay", "GBLO");
    book.add(contract(name + "-C2000", "call", days, strike(2000)));
    book.add(contract(name + "-P2000", "put", days, strike(2000)));
    book.add(
        contract(name + "-GEO", "call", days, strike(2000) + ", \"averaging\": \"geometric\""));
    return book;
  }

  private static String strike(int level) {
    return "\"strike\": " + level;
  }

  private static String dated(YearMonth first, YearMonth last, String every, String calendar) {
    LocalDate end = last.atEndOfMonth();
    return """
        "schedule": {"from": "%s", "to": "%s", "every": "%s", "calendar": "%s"}, "payment": "%s"
        """
        .formatted(first.atDay(1), end, every, calendar, end.plusDays(5));
  }

  private static Contract contract(String id, String type, String schedule, String payoff) {
    String underlying = id.substring(0, id.indexOf('-'));
    return (Contract)
        MessageReader.STRICT.event(
            """
            {"contract": {"id": "%s", "underlying": "%s", "type": "%s", %s, %s}}
            """
                .formatted(id, underlying, type, schedule, payoff));
  }
}
