package io.meanwhile.kafka;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * What some partitions hold now, from their beginning, merged by timestamp. Each partition keeps
 * its own order, and on a tie the partition listed first goes first. Holds one poll per partition.
 */
final class Backlog {
  private static final Duration POLL = Duration.ofMillis(100);
  private static final Duration PATIENCE = Duration.ofMinutes(1);

  private record Lane(
      TopicPartition partition, long end, Deque<ConsumerRecord<byte[], byte[]>> records) {}

  private final Consumer<byte[], byte[]> consumer;
  private final List<Lane> lanes = new ArrayList<>();

  /** Assigns the partitions to the consumer, in place of any it had. */
  Backlog(Consumer<byte[], byte[]> consumer, List<TopicPartition> partitions) {
    this(consumer, partitions, consumer.endOffsets(partitions));
  }

  Backlog(
      Consumer<byte[], byte[]> consumer,
      List<TopicPartition> partitions,
      Map<TopicPartition, Long> ends) {
    this.consumer = consumer;
    consumer.assign(partitions);
    consumer.seekToBeginning(partitions);
    for (TopicPartition partition : partitions) {
      lanes.add(
          new Lane(partition, Objects.requireNonNull(ends.get(partition)), new ArrayDeque<>()));
    }
  }

  /** Where each partition's backlog ends and its live records begin. */
  Map<TopicPartition, Long> ends() {
    return lanes.stream().collect(Collectors.toMap(Lane::partition, Lane::end));
  }

  /** The next record, or null after the last. */
  @Nullable ConsumerRecord<byte[], byte[]> next() {
    fill();
    Lane earliest = null;
    for (Lane lane : lanes) {
      if (!lane.records.isEmpty() && (earliest == null || head(lane) < head(earliest))) {
        earliest = lane;
      }
    }
    return earliest == null ? null : earliest.records.removeFirst();
  }

  private static long head(Lane lane) {
    return lane.records.getFirst().timestamp();
  }

  private void fill() {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    for (List<TopicPartition> empty = starved(); !empty.isEmpty(); empty = starved()) {
      if (System.nanoTime() - deadline > 0) {
        throw new TimeoutException("Kafka stopped delivering the records of " + empty);
      }
      consumer.pause(consumer.assignment());
      consumer.resume(empty);
      ConsumerRecords<byte[], byte[]> polled = consumer.poll(POLL);
      for (Lane lane : lanes) {
        polled.records(lane.partition).stream()
            .filter(record -> record.offset() < lane.end)
            .forEach(lane.records::add);
      }
    }
  }

  // Transactions and compaction leave gaps in the offsets, so the position decides what is left.
  private List<TopicPartition> starved() {
    return lanes.stream()
        .filter(lane -> lane.records.isEmpty() && consumer.position(lane.partition) < lane.end)
        .map(Lane::partition)
        .toList();
  }
}
