package io.meanwhile.schemas;

import static io.meanwhile.schemas.MessageReaderTest.bytes;
import static io.meanwhile.schemas.MessageReaderTest.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecurrenceTest {
  private static Contract contract(String from, String to, String every, String extra) {
    String schedule =
        "{'from':'%s','to':'%s','every':'%s'%s}"
            .formatted(from, to, every, extra == null ? "" : "," + extra);
    return MessageReader.STRICT.contract(
        null,
        bytes(
            "{'id':'C','underlying':'A','type':'put','strike':1,'fixingTime':'14:30',"
                + "'zone':'America/New_York','schedule':"
                + schedule
                + "}"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          04-17 | 04-21 | day         |                           | 04-17 04-18 04-19 04-20 04-21
          04-17 | 04-21 | businessDay |                           | 04-17 04-18 04-21
          04-17 | 04-21 | businessDay | 'calendar':'NYSE'         | 04-17 04-21
          04-17 | 04-22 | businessDay | 'calendar':'NYSE+GBLO'    | 04-17 04-22
          04-17 | 04-21 | businessDay | 'holidays':['2025-04-17'] | 04-18 04-21
          04-11 | 04-27 | week        | 'calendar':'NYSE'         | 04-11 04-21 04-25
          01-30 | 03-30 | month       |                           | 01-30 02-28 03-30
          02-28 | 04-30 | month       |                           | 02-28 03-31 04-30
          02-28 | 04-28 | month       |                           | 02-28 03-28 04-28
          04-30 | 06-30 | month       | 'calendar':'NYSE'         | 04-30 05-30 06-30
          01-15 | 07-15 | P3M         |                           | 01-15 04-15 07-15
          """)
  void expandsToDates(String from, String to, String every, String extra, String dates) {
    Contract contract = contract("2025-" + from, "2025-" + to, every, extra);
    assertThat(contract.schedule().times().stream().map(time -> time.toString().substring(5)))
        .containsExactly(dates.split(" ", -1));
  }

  @Test
  void fixingTimeFollowsTheClockChange() {
    assertThat(contract("2025-03-07", "2025-03-10", "businessDay", null).entries())
        .extracting(Contract.Entry::instant)
        .containsExactly(
            Instant.parse("2025-03-07T19:30:00Z"), Instant.parse("2025-03-10T18:30:00Z"));
  }

  @Test
  void durationStepsBetweenInstants() {
    Contract contract = contract("2025-03-07T10:00:00Z", "2025-03-07T11:00:00Z", "PT30M", null);
    assertThat(contract.schedule().times().stream().map(Time::toString))
        .containsExactly("2025-03-07T10:00:00Z", "2025-03-07T10:30:00Z", "2025-03-07T11:00:00Z");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          2025-01-02 | 2025-01-01 | day         |                   | at or after from
          2025-01-04 | 2025-01-05 | businessDay |                   | no open day
          2025-01-01 | 2065-01-01 | day         |                   | at most 10000
          2025-01-01 | 2065-01-01 | PT1S        |                   | at most 10000
          2025-01-01 | 2025-02-01 | P0D         |                   | above 0
          2025-01-01 | 2025-02-01 | daily       |                   | businessDay
          2025-01-01 | 2025-02-01 | businessDay | 'calendar':'NYMX' | NYSE
          2100-01-01 | 2100-02-01 | businessDay | 'calendar':'NYSE' | 1950 to 2099
          """)
  void refuses(String from, String to, String every, String extra, String says) {
    assertThat(refusal(() -> contract(from, to, every, extra)).message()).contains(says);
  }
}
