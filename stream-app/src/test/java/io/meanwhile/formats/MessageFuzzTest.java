package io.meanwhile.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Named.named;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.meanwhile.schemas.Contract;
import io.meanwhile.schemas.Event;
import io.meanwhile.schemas.Fixing;
import io.meanwhile.schemas.MessageReader;
import io.meanwhile.schemas.MessageWriter;
import io.meanwhile.schemas.RefusedException;
import io.meanwhile.schemas.Snapshot;
import io.meanwhile.schemas.Tick;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever the bytes, a reader gives a sound message or a refusal with its cause. */
@Timeout(value = 10, unit = TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class MessageFuzzTest {
  private static final MessageReader READER = MessageReader.STRICT;
  private static final int NEARLY_FULL = MessageReader.MAX_BYTES - 4096;

  @ParameterizedTest
  @EnumSource
  void anInputIsRefusedOrElseValidatesAndSurvivesWriting(Input input) {
    fuzz(
        input.samples(),
        input::read,
        (bytes, message) -> {
          assertThat(input.schema().violations(Samples.json(new String(bytes, UTF_8)))).isEmpty();
          if (message instanceof Event event) {
            assertSurvivesWriting(event);
          }
        });
  }

  @Test
  void aSnapshotIsRefusedOrElseSurvivesWriting() {
    fuzz(
        Samples.rows("/released/0.1/prices.tsv").stream()
            .map(Samples.Row::value)
            .filter(Objects::nonNull)
            .toList(),
        MessageReader::snapshot,
        (bytes, snapshot) -> {
          byte[] written = MessageWriter.write(snapshot);
          Snapshot again = MessageReader.snapshot(written);
          assertThat(MessageWriter.write(again)).isEqualTo(written);
        });
  }

  /** Each of these could be read, but what was then written of it could not. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'remove':'\\ud800'}",
        "{'fixing':{'underlying':'U','time':'9999-12-31T23:00:00-05:00','value':1}}",
        "{'tick':{'underlying':'U','time':'0000-01-01T00:00:00+01:00'}}",
        "{'contract':{'id':'A','underlying':'U','type':'put','strike':1,'zone':'-18:00',"
            + "'schedule':{'from':'9999-12-31','to':'9999-12-31','every':'PT1H'}}}",
        "{'contract':{'id':'A','underlying':'U','type':'put','strike':1,'schedule':{'from':"
            + "'0000-01-01','to':'0000-01-01','every':'PT1H'},'zone':'+18:00'}}"
      })
  void whatCouldNotBeWrittenIsRefused(String event) {
    assertThatThrownBy(() -> READER.event(event.replace('\'', '"')))
        .isInstanceOf(RefusedException.class);
  }

  @Test
  void aRefusalDeepInsideNamesItsPlace() {
    assertThatThrownBy(() -> READER.event("{\"a\":[0,{\"b\":[],\"c\":1,\"b\":{\"d\":2}}]}"))
        .hasMessageStartingWith("a[1].b: is given twice");
    assertThatThrownBy(() -> READER.event("{\"a\":[0," + "[".repeat(40)))
        .hasMessageStartingWith("a[1]" + "[0]".repeat(30) + ": is nested too deeply");
  }

  static Stream<Arguments> extremes() {
    String deepPath = ("{'" + "k".repeat(100) + "':").repeat(29);
    return Stream.of(
        extreme("empty", "", "empty"),
        extreme("blank", fill(" "), "empty"),
        extreme("zeros", fill("\0"), "not valid JSON"),
        extreme("oversized", fill(" ").repeat(8), "1 MB"),
        extreme("open arrays", fill("["), "32 levels"),
        extreme("open objects", fill("{'a':"), "32 levels"),
        extreme("open text", "{'id':'" + fill("x"), "ends before"),
        extreme("long token", fill("x"), "not valid JSON"),
        extreme("long name", "{'" + fill("x") + "':1}", "not valid JSON"),
        extreme("long integer", "{'strike':" + fill("9") + "}", "not valid JSON"),
        extreme("long exponent", "{'strike':1e" + fill("9") + "}", "not valid JSON"),
        extreme("long values, twice", "{'id':[" + fill("1,") + "1],'id':1}", "twice"),
        extreme("wide and deep", deepPath + "[" + fill("1,"), "ends before"),
        extreme("colliding names", collidingNames(), ""),
        schedule("many times", "'times':[" + fill("1,") + "1]", "10000"),
        schedule("long date", "'times':['2026-" + fill("1") + "']", "want a date"),
        schedule("every millisecond", "'from':0,'to':200,'every':'PT0.001S'", "too many"),
        schedule("every day", "'from':'0001-01-01','to':'9999-01-01','every':'day'", "too many"),
        schedule("long step", "'from':0,'to':1,'every':'PT" + fill("1") + "'", "ISO duration"),
        schedule(
            "a closed weekend",
            "'from':'2026-01-03T00:00Z','to':'2026-01-04T23:00Z','every':'PT0.17S',"
                + "'calendar':'NYSE+GBLO+EUTA'",
            "no open day"),
        schedule(
            "many calendars",
            "'from':'2026-01-03','to':'2026-01-03','every':'day','calendar':'"
                + fill("NYSE+")
                + "NYSE'",
            "no open day"));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("extremes")
  void anExtremeIsRefusedCheaply(byte[] contract, String cause) {
    long megabytes =
        Allocation.megabytes(
            () ->
                assertThatThrownBy(() -> READER.contract(null, contract))
                    .isInstanceOfSatisfying(RefusedException.class, MessageFuzzTest::assertBrief)
                    .hasMessageContaining(cause));
    assertThat(megabytes).isLessThan(512);
  }

  private static <T> void fuzz(
      List<String> samples, Function<byte[], T> reader, BiConsumer<byte[], T> check) {
    Mutator mutator = new Mutator(samples);
    int accepted = 0;
    for (int round = 0; round < Mutator.ROUNDS; round++) {
      byte[] bytes = mutator.next();
      try {
        T message;
        try {
          message = reader.apply(bytes);
        } catch (RefusedException refused) {
          assertBrief(refused);
          continue;
        }
        check.accept(bytes, message);
        accepted++;
      } catch (RuntimeException | AssertionError e) {
        throw new AssertionError("round " + round + ": " + new String(bytes, UTF_8), e);
      }
    }
    assertThat(accepted).as("accepted").isBetween(Mutator.ROUNDS / 50, Mutator.ROUNDS * 9 / 10);
  }

  private static void assertBrief(RefusedException refused) {
    assertThat(refused.problem().message()).isNotBlank().hasSizeLessThan(1000);
  }

  /** Both as a line of a file and as a record, whose key is UTF-8 too. */
  private static void assertSurvivesWriting(Event event) {
    assertThat(READER.event(new String(MessageWriter.writeEvent(event), UTF_8))).isEqualTo(event);
    if (event instanceof Contract contract) {
      assertThat(READER.contract(sent(contract.id()), MessageWriter.write(contract)))
          .isEqualTo(contract);
    } else if (event instanceof Tick tick) {
      assertThat(READER.tick(sent(tick.underlying()), MessageWriter.write(tick), null))
          .isEqualTo(tick);
    } else if (event instanceof Fixing fixing) {
      assertThat(READER.fixing(sent(fixing.key()), MessageWriter.write(fixing))).isEqualTo(fixing);
    }
  }

  private static String sent(String key) {
    return new String(key.getBytes(UTF_8), UTF_8);
  }

  private static Arguments extreme(String name, String json, String cause) {
    return arguments(named(name, json.replace('\'', '"').getBytes(UTF_8)), cause);
  }

  private static Arguments schedule(String name, String fields, String cause) {
    return extreme(name, "{'type':'put','strike':1,'schedule':{" + fields + "}}", cause);
  }

  private static String fill(String piece) {
    return piece.repeat(NEARLY_FULL / piece.length());
  }

  /** "Aa" and "BB" have one hash code, and so have all names made of as many of them. */
  private static String collidingNames() {
    return IntStream.range(1 << 14, 1 << 15)
        .mapToObj(k -> Integer.toBinaryString(k).replace("0", "Aa").replace("1", "BB"))
        .collect(Collectors.joining("':1,'", "{'", "':1}"));
  }
}
