package io.meanwhile.it;

import static org.assertj.core.api.Assertions.assertThat;

import io.meanwhile.schemas.Tick;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;

/** A recording has to end in the market that the service ended in. */
class RecordingIT extends WithLocalServices {
  @Test
  void ticksThatTieInEveryTimeAreRecordedInTheOrderThatTheServiceGivesThem() throws Exception {
    services.serve();
    sendContract("P", "A");
    long stamp = System.currentTimeMillis();
    for (int partition = 11; partition >= 0; partition--) {
      client.send(
          new ProducerRecord<>(
              prefix + ".ticks", partition, stamp, "A", tick("A", MORNING, 100 + partition)));
      // So that the service's copy of the first tick lies ahead of a tick on A's own partition.
      awaitPrices(111, "P");
    }

    assertThat(recorded())
        .filteredOn(Tick.class::isInstance)
        .map(event -> ((Tick) event).spot().intValue())
        .containsExactlyElementsOf(IntStream.rangeClosed(100, 111).boxed().toList());
  }
}
