package io.meanwhile.formats;

import com.fasterxml.jackson.databind.JsonNode;
import io.meanwhile.engine.Accuracy;
import io.meanwhile.repricing.Instruction;
import io.meanwhile.repricing.Output;
import io.meanwhile.repricing.Repricer;
import io.meanwhile.schemas.Event;
import io.meanwhile.schemas.MessageWriter;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import reactor.core.publisher.Flux;

/** What the pipeline writes to the output topics. */
record Published(List<Output> outputs) {
  private static final Duration CLOCK_STEP = Duration.ofMinutes(1);
  private static final Duration PATIENCE = Duration.ofMinutes(2);

  static Published live(List<Event> events, Accuracy accuracy) {
    return of(
        new Repricer(accuracy, CLOCK_STEP).live(Flux.fromIterable(events).map(Instruction::of)));
  }

  static Published stepwise(List<Event> events) {
    return of(new Repricer(Accuracy.DEFAULT, CLOCK_STEP).stepwise(Flux.fromIterable(events)));
  }

  private static Published of(Flux<Output> outputs) {
    return new Published(outputs.collectList().block(PATIENCE));
  }

  List<JsonNode> snapshots() {
    return outputs.stream()
        .filter(Output.SnapshotUpdate.class::isInstance)
        .map(output -> json((Output.SnapshotUpdate) output))
        .toList();
  }

  List<JsonNode> distributions() {
    return outputs.stream()
        .filter(Output.DistributionUpdate.class::isInstance)
        .map(output -> json((Output.DistributionUpdate) output))
        .toList();
  }

  /** The snapshots and distributions that compaction would leave, by key. */
  Map<String, JsonNode> compacted() {
    Map<String, JsonNode> last = new HashMap<>();
    for (Output output : outputs) {
      if (output instanceof Output.SnapshotUpdate update) {
        last.put(update.contract(), json(update));
      } else if (output instanceof Output.SnapshotRemoval removal) {
        last.remove(removal.contract());
      } else if (output instanceof Output.DistributionUpdate update) {
        last.put(update.id(), json(update));
      } else if (output instanceof Output.DistributionRemoval removal) {
        last.remove(removal.id());
      }
    }
    return last;
  }

  private static JsonNode json(Output.SnapshotUpdate update) {
    return Samples.json(MessageWriter.write(update.snapshot()));
  }

  private static JsonNode json(Output.DistributionUpdate update) {
    return Samples.json(MessageWriter.write(update.distribution()));
  }
}
