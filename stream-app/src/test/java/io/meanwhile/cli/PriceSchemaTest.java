package io.meanwhile.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.meanwhile.formats.MessageSchema;
import io.meanwhile.schemas.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code price} prints is what the snapshot's schema describes. */
class PriceSchemaTest {
  private static final String CORNERS =
      """
      {"contract":{"type":"put","strike":1,"schedule":{"count":4,"years":1}},"market":{"spot":1,"volatility":1,"rate":0},"accuracy":{"tolerance":1e-15,"maxSamples":50000},"distribution":{}}
      {"contract":{"type":"put","strike":1,"schedule":{"count":4,"years":1}},"market":{"spot":1,"volatility":1,"rate":0},"accuracy":{"method":"mc","maxSamples":5000},"distribution":{"at":[1]}}
      {"contract":{"type":"put","strike":1,"schedule":{"count":4,"years":1}},"market":{"spot":1,"volatility":0,"rate":0},"distribution":{}}
      {"contract":{"type":"put","strike":1,"schedule":{"times":["2026-01-02"]}},"market":{"time":"2026-03-02","spot":1,"volatility":1,"rate":0}}
      {"contract":{"type":"put","strike":1,"schedule":{"times":["2026-01-02","2026-06-01"]}},"market":{"time":"2026-03-02","spot":1,"volatility":1,"rate":0}}
      {"contract":{"id":"NO-MARKET","type":"put","strike":1,"schedule":{"times":[1]}}}
      not JSON
      """;

  @Test
  void everyStatusAndShapeValidates(@TempDir Path folder) throws IOException {
    String requests = CORNERS + Files.readString(Path.of("../examples/requests.jsonl"));
    Path file = Files.writeString(folder.resolve("requests.jsonl"), requests);

    List<JsonNode> results = PriceRun.of(false, "--progress", file.toString()).results();

    results.forEach(MessageSchema.SNAPSHOT::assertDescribes);
    assertThat(results.stream().map(result -> result.path("status").asText()))
        .containsAll(Arrays.stream(Status.values()).map(Status::label).toList());
    assertThat(results)
        .anyMatch(result -> result.path("curve").has("pdf"))
        .anyMatch(result -> result.has("curve") && !result.path("curve").has("pdf"))
        .anyMatch(result -> result.has("price") && !result.has("greeks"))
        .anyMatch(result -> result.has("price") && !result.has("cdf"));
  }
}
