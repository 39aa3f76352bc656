package io.meanwhile.it;

import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.NullNode;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.awaitility.core.ThrowingRunnable;

/** An outside client of the service's topics, which shares no code with it. */
final class Client implements AutoCloseable {
  private final ObjectMapper json = new ObjectMapper();
  private final List<ConsumerRecord<String, String>> seen = new ArrayList<>();
  private final String prefix;
  private final KafkaProducer<String, String> producer;
  private final KafkaConsumer<String, String> consumer;

  Client(String address, String prefix) {
    this.prefix = prefix + ".";
    Map<String, Object> settings =
        Map.of("bootstrap.servers", address, "auto.offset.reset", "earliest");
    producer = new KafkaProducer<>(settings, new StringSerializer(), new StringSerializer());
    consumer = new KafkaConsumer<>(settings, new StringDeserializer(), new StringDeserializer());
    consumer.assign(
        List.of(
            new TopicPartition(prefix + ".prices", 0),
            new TopicPartition(prefix + ".distributions", 0),
            new TopicPartition(prefix + ".rejected", 0)));
  }

  void send(String topic, String key, String value)
      throws ExecutionException, InterruptedException {
    producer.send(new ProducerRecord<>(prefix + topic, key, value)).get();
  }

  /** Reads the output topics until the assertions hold. */
  void awaitThat(ThrowingRunnable assertions) {
    await()
        .atMost(Program.PATIENCE)
        .pollInSameThread()
        .untilAsserted(
            () -> {
              consumer.poll(Duration.ofMillis(100)).forEach(seen::add);
              assertions.run();
            });
  }

  /** Every value read so far, by key and in order. A tombstone is a JSON null. */
  Map<String, List<JsonNode>> history(String topic) throws IOException {
    Map<String, List<JsonNode>> history = new TreeMap<>();
    for (ConsumerRecord<String, String> record : seen) {
      if (record.topic().equals(prefix + topic)) {
        history
            .computeIfAbsent(String.valueOf(record.key()), key -> new ArrayList<>())
            .add(record.value() == null ? NullNode.instance : json.readTree(record.value()));
      }
    }
    return history;
  }

  /** What compaction would leave. */
  Map<String, JsonNode> latest(String topic) throws IOException {
    Map<String, JsonNode> latest = new TreeMap<>();
    history(topic).forEach((key, values) -> latest.put(key, values.get(values.size() - 1)));
    latest.values().removeIf(JsonNode::isNull);
    return latest;
  }

  @Override
  public void close() {
    producer.close();
    consumer.close();
  }
}
