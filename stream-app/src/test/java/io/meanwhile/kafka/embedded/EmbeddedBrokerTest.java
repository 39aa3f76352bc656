package io.meanwhile.kafka.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.meanwhile.kafka.Cluster;
import io.meanwhile.kafka.Topic;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(180)
class EmbeddedBrokerTest {
  private static final String GROUP = "readers";

  @TempDir Path folder;

  @Test
  void aRestartDoesNotDependOnTheEarlierSessionExpiring() throws Exception {
    writeTwoRecordsAndCommitOne();

    assertThat(nextRecordOfTheGroup(Map.of("broker.session.timeout.ms", "3600000")))
        .isEqualTo("second");
  }

  @Test
  void aStartThatWasCutShortLosesNothing() throws Exception {
    writeTwoRecordsAndCommitOne();
    EarlierRegistration.remove(folder.resolve("kafka"), EmbeddedBroker.freeAddress());

    assertThat(nextRecordOfTheGroup(Map.of())).isEqualTo("second");
  }

  private void writeTwoRecordsAndCommitOne() throws Exception {
    try (EmbeddedBroker broker = EmbeddedBroker.start(folder, 0)) {
      Cluster cluster = clusterOf(broker);
      cluster.createTopics();
      String topic = cluster.name(Topic.REJECTED);
      try (var producer = cluster.newProducer();
          var consumer = cluster.newConsumer(GROUP)) {
        for (String value : List.of("first", "second")) {
          producer.send(new ProducerRecord<>(topic, value.getBytes(UTF_8))).get();
        }
        consumer.commitSync(Map.of(new TopicPartition(topic, 0), new OffsetAndMetadata(1)));
      }
    }
  }

  private String nextRecordOfTheGroup(Map<String, String> brokerSettings) throws IOException {
    try (EmbeddedBroker broker = EmbeddedBroker.start(folder, 0, brokerSettings);
        var consumer = clusterOf(broker).newConsumer(GROUP)) {
      consumer.subscribe(List.of(clusterOf(broker).name(Topic.REJECTED)));
      ConsumerRecords<byte[], byte[]> records = consumer.poll(Duration.ofMinutes(2));
      assertThat(records).hasSize(1);
      return new String(records.iterator().next().value(), UTF_8);
    }
  }

  private static Cluster clusterOf(EmbeddedBroker broker) {
    return new Cluster(broker.address(), "meanwhile", Map.of());
  }
}
