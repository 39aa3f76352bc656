package io.meanwhile.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.meanwhile.engine.Accuracy;
import io.meanwhile.repricing.Output.SnapshotUpdate;
import io.meanwhile.repricing.Repricer;
import io.meanwhile.schemas.Event;
import io.meanwhile.schemas.MessageReader;
import io.meanwhile.schemas.Snapshot;
import io.meanwhile.schemas.Status;
import java.time.Duration;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Flux;

class WarmUpInputTest {
  /** Nobody sees the warm-up's snapshots, so one without a price would go unnoticed. */
  @Test
  void theFirstTicksPriceEveryContract() {
    Stream<WarmUpInput.Message> messages =
        Stream.concat(
            WarmUpInput.book().stream(), Stream.generate(new WarmUpInput()::nextTick).limit(40));

    Map<String, Snapshot> last =
        new Repricer(Accuracy.DEFAULT, Duration.ofMinutes(1))
            .stepwise(Flux.fromStream(messages).map(WarmUpInputTest::read))
            .ofType(SnapshotUpdate.class)
            .collectMap(SnapshotUpdate::contract, SnapshotUpdate::snapshot)
            .block(Duration.ofMinutes(2));

    assertThat(last).hasSize(203).containsKeys("JANUARY", "CRACK");
    assertThat(last.values())
        .allSatisfy(
            snapshot ->
                assertThat(snapshot.status()).as("%s", snapshot).isEqualTo(Status.CONVERGED));
    assertThat(last.get("JANUARY").accrued().count()).isEqualTo(2);
  }

  private static Event read(WarmUpInput.Message message) {
    byte[] value = message.json().getBytes(UTF_8);
    return switch (message.topic()) {
      case CONTRACTS -> MessageReader.STRICT.contract(message.key(), value);
      case FIXINGS -> MessageReader.STRICT.fixing(message.key(), value);
      default -> MessageReader.STRICT.tick(message.key(), value, null);
    };
  }
}
