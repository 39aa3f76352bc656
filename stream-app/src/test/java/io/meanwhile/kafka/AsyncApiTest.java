package io.meanwhile.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.meanwhile.formats.MessageSchema;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.yaml.snakeyaml.Yaml;

/** The AsyncAPI file says what the service does. */
class AsyncApiTest {
  private static JsonNode api;

  @BeforeAll
  static void load() throws IOException {
    try (InputStream in = Topic.class.getResourceAsStream("/io/meanwhile/schemas/asyncapi.yaml")) {
      api = new ObjectMapper().valueToTree(new Yaml().load(in));
    }
  }

  @Test
  void everyTopicIsAChannelWithItsCleanupPolicy() {
    Map<String, String> described = new HashMap<>();
    for (JsonNode channel : api.required("channels")) {
      JsonNode policy = channel.at("/bindings/kafka/topicConfiguration/cleanup.policy/0");
      described.put(channel.path("address").asText(), policy.asText());
    }

    assertThat(described)
        .isEqualTo(
            Arrays.stream(Topic.values())
                .collect(
                    Collectors.toMap(
                        AsyncApiTest::address, topic -> topic.settings().get("cleanup.policy"))));
  }

  @Test
  void everyChannelCarriesATestedSchema() {
    assertThat(api.required("channels").findValuesAsText("$ref"))
        .hasSameSizeAs(api.required("channels"))
        .isSubsetOf(Arrays.stream(MessageSchema.values()).map(MessageSchema::fileName).toList());
  }

  @Test
  void theServiceReceivesItsInputs() {
    assertThat(api.required("operations"))
        .filteredOn(operation -> operation.path("action").asText().equals("receive"))
        .map(operation -> operation.at("/channel/$ref").asText().substring(1))
        .map(channel -> api.at(channel + "/address").asText())
        .containsAll(Topic.inputs().stream().map(AsyncApiTest::address).toList());
  }

  private static String address(Topic topic) {
    return topic.nameUnder("{prefix}");
  }
}
