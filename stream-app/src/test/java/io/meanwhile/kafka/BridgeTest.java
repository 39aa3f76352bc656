package io.meanwhile.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.meanwhile.schemas.Contract;
import io.meanwhile.schemas.Event;
import io.meanwhile.schemas.MessageReader;
import io.meanwhile.schemas.Problem;
import io.meanwhile.schemas.Remove;
import io.meanwhile.schemas.Tick;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.MockConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.PartitionInfo;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import reactor.test.StepVerifier;

class BridgeTest {
  private static final Duration PATIENCE = Duration.ofSeconds(30);

  private final Cluster cluster = new Cluster("unused", "t", Map.of());
  private final Map<TopicPartition, Long> ends = new HashMap<>();
  private final List<ConsumerRecord<byte[], byte[]>> backlog = new ArrayList<>();
  private final Map<TopicPartition, OffsetAndMetadata> committedEarlier = new HashMap<>();
  private final List<Long> rejectedOffsets = new CopyOnWriteArrayList<>();
  private volatile boolean rejectionLost;

  private final MockConsumer<byte[], byte[]> consumer =
      new MockConsumer<>("earliest") {
        @Override
        @SuppressWarnings("UnsynchronizedOverridesSynchronized") // Lets the test's thread in.
        public ConsumerRecords<byte[], byte[]> poll(Duration timeout) {
          LockSupport.parkNanos(1_000_000);
          return super.poll(timeout);
        }

        @Override
        public synchronized Map<TopicPartition, OffsetAndMetadata> committed(
            Set<TopicPartition> partitions) {
          return committedEarlier;
        }
      };

  private final Bridge bridge =
      new Bridge(
          consumer,
          cluster,
          new InputRecords(cluster, MessageReader.STRICT),
          new Bridge.Rejections() {
            @Override
            public void reject(ConsumerRecord<byte[], byte[]> record, Problem problem) {
              rejectedOffsets.add(record.offset());
            }

            @Override
            public void awaitStored() {
              if (rejectionLost) {
                throw new KafkaException("lost");
              }
            }
          });

  @AfterEach
  void close() {
    bridge.close();
  }

  @Test
  void oldTicksComeBeforeEachContractsLastVersion() {
    backlog.add(record(Topic.CONTRACTS, "P", contract("P", 90)));
    backlog.add(record(Topic.CONTRACTS, "Q", contract("Q", 90)));
    backlog.add(record(Topic.CONTRACTS, "P", contract("P", 95)));
    backlog.add(record(Topic.CONTRACTS, "Q", null));
    backlog.add(record(Topic.TICKS, "A", tick(100)));
    backlog.add(record(Topic.TICKS, "A", tick(101)));

    start(Long.MAX_VALUE)
        .expectNextMatches(event -> hasSpot(event, 100))
        .expectNextMatches(event -> hasSpot(event, 101))
        .expectNextMatches(event -> event instanceof Contract c && c.strike() == 95)
        .expectNext(new Remove("Q"))
        .thenCancel()
        .verify(PATIENCE);
  }

  @Test
  void withoutDemandTheConsumerPausesAndLosesNothing() {
    start(0)
        .then(() -> await().atMost(PATIENCE).until(bridge::isFlowing))
        .then(() -> consumer.addRecord(record(Topic.TICKS, "A", tick(100))))
        .then(() -> await().atMost(PATIENCE).until(() -> pausedPartitions() == 3))
        .then(() -> consumer.addRecord(record(Topic.TICKS, "A", tick(101))))
        .thenRequest(2)
        .expectNextMatches(event -> hasSpot(event, 100))
        .expectNextMatches(event -> hasSpot(event, 101))
        .thenCancel()
        .verify(PATIENCE);
  }

  @Test
  void isNotFlowingUntilTheBacklogIsHandedOn() {
    backlog.add(record(Topic.TICKS, "A", tick(100)));

    start(0)
        .then(() -> await().atMost(PATIENCE).until(() -> pausedPartitions() == 3))
        .then(() -> assertThat(bridge.isFlowing()).isFalse())
        .thenRequest(1)
        .expectNextCount(1)
        .then(() -> await().atMost(PATIENCE).until(bridge::isFlowing))
        .thenCancel()
        .verify(PATIENCE);
  }

  @Test
  void aRestartReportsOnlyTheBadRecordsPastTheCommittedOffset() {
    backlog.add(record(Topic.TICKS, "A", "bad"));
    backlog.add(record(Topic.TICKS, "A", "bad"));
    backlog.add(record(Topic.TICKS, "A", tick(100)));
    committedEarlier.put(partition(Topic.TICKS), new OffsetAndMetadata(1));

    start(1).expectNextMatches(event -> hasSpot(event, 100)).thenCancel().verify(PATIENCE);

    assertThat(rejectedOffsets).containsExactly(1L);
  }

  @Test
  void aLostRejectionFailsTheStream() {
    backlog.add(record(Topic.TICKS, "A", "bad"));
    rejectionLost = true;

    start(1).expectErrorMessage("lost").verify(PATIENCE);

    assertThat(bridge.isFlowing()).isFalse();
  }

  private StepVerifier.Step<Event> start(long demand) {
    for (Topic topic : Topic.inputs()) {
      String name = cluster.name(topic);
      consumer.updatePartitions(name, List.of(new PartitionInfo(name, 0, null, null, null)));
      consumer.updateBeginningOffsets(Map.of(partition(topic), 0L));
      consumer.updateEndOffsets(Map.of(partition(topic), ends.getOrDefault(partition(topic), 0L)));
    }
    consumer.schedulePollTask(() -> backlog.forEach(consumer::addRecord));
    return StepVerifier.create(bridge.events(), demand);
  }

  private int pausedPartitions() {
    synchronized (consumer) {
      return consumer.paused().size();
    }
  }

  private ConsumerRecord<byte[], byte[]> record(Topic topic, String key, String value) {
    long offset = ends.merge(partition(topic), 1L, Long::sum) - 1;
    byte[] bytes = value == null ? null : value.getBytes(UTF_8);
    return new ConsumerRecord<>(cluster.name(topic), 0, offset, key.getBytes(UTF_8), bytes);
  }

  private TopicPartition partition(Topic topic) {
    return new TopicPartition(cluster.name(topic), 0);
  }

  private static boolean hasSpot(Event event, double spot) {
    return event instanceof Tick tick && tick.spot() == spot;
  }

  private static String tick(int spot) {
    return "{\"underlying\":\"A\",\"time\":\"2026-01-12T15:00:00Z\",\"spot\":" + spot + "}";
  }

  private static String contract(String id, int strike) {
    return """
        {"id":"%s","underlying":"A","type":"put","strike":%d,"schedule":{"count":4,"years":1}}"""
        .formatted(id, strike);
  }
}
