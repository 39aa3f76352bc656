package io.meanwhile.repricing;

import io.meanwhile.repricing.Output.SnapshotUpdate;
import io.meanwhile.schemas.Event;
import io.meanwhile.schemas.MessageReader;
import io.meanwhile.schemas.Snapshot;
import java.time.Instant;
import reactor.core.publisher.Flux;

/** Events on the underlying ACME, written as JSON with single quotes. */
final class Events {
  static final Instant START = Instant.parse("2025-03-03T12:00:00Z");
  static final String MONTHLY = "'schedule': {'count': 12, 'years': 1}";

  private Events() {}

  static Event put(String id, double strike) {
    return put(id, strike, MONTHLY);
  }

  static Event put(String id, double strike, String terms) {
    return event(
        "{'contract': {'id': '%s', 'underlying': 'ACME', 'type': 'put', 'strike': %s, %s}}"
            .formatted(id, strike, terms));
  }

  static Event firstTick() {
    return tick(0, "'spot': 100, 'volatility': 0.4, 'rate': 0.1");
  }

  static Event tick(long seconds, String fields) {
    return event(
        "{'tick': {'underlying': 'ACME', 'time': '%s', %s}}"
            .formatted(START.plusSeconds(seconds), fields));
  }

  static Event fixing(String day, double value) {
    return event(
        "{'fixing': {'underlying': 'ACME', 'time': '%s', 'value': %s}}".formatted(day, value));
  }

  static Flux<Snapshot> snapshots(Flux<Output> outputs) {
    return outputs.ofType(SnapshotUpdate.class).map(SnapshotUpdate::snapshot);
  }

  private static Event event(String json) {
    return MessageReader.STRICT.event(json.replace('\'', '"'));
  }
}
