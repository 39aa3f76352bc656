package io.meanwhile.kafka;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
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
public final class BacklogReader {
  private static final Duration POLL = Duration.ofMillis(100);
  private static final Duration PATIENCE = Duration.ofMinutes(1);

  private record Buffer(
      TopicPartition partition, long end, Deque<ConsumerRecord<byte[], byte[]>> records) {}

  private final Consumer<byte[], byte[]> consumer;
  private final List<Buffer> buffers = new ArrayList<>();
  private Predicate<ConsumerRecord<byte[], byte[]>> skipped = record -> false;

  /** Assigns the partitions to the consumer, in place of any it had. */
  public BacklogReader(Consumer<byte[], byte[]> consumer, List<TopicPartition> partitions) {
    this(consumer, partitions, consumer.endOffsets(partitions));
  }

  public BacklogReader(
      Consumer<byte[], byte[]> consumer,
      List<TopicPartition> partitions,
      Map<TopicPartition, Long> ends) {
    this.consumer = consumer;
    consumer.assign(partitions);
    consumer.seekToBeginning(partitions);
    for (TopicPartition partition : partitions) {
      buffers.add(
          new Buffer(partition, Objects.requireNonNull(ends.get(partition)), new ArrayDeque<>()));
    }
  }

  /** Skips the records before these offsets. Call it before the first {@link #next}. */
  public BacklogReader from(Map<TopicPartition, Long> starts) {
    starts.forEach(consumer::seek);
    return this;
  }

  /**
   * Leaves these records out before the merge, so that their timestamps hold back no others. Call
   * it before the first {@link #next}.
   */
  public BacklogReader without(Predicate<ConsumerRecord<byte[], byte[]>> skipped) {
    this.skipped = skipped;
    return this;
  }

  /** Passes on every record that is left. */
  public void forEach(java.util.function.Consumer<ConsumerRecord<byte[], byte[]>> action) {
    for (var record = next(); record != null; record = next()) {
      action.accept(record);
    }
  }

  /** Where each partition's backlog ends and its live records begin. */
  public Map<TopicPartition, Long> ends() {
    return buffers.stream().collect(Collectors.toMap(Buffer::partition, Buffer::end));
  }

  /** The next record, or null after the last. */
  public @Nullable ConsumerRecord<byte[], byte[]> next() {
    fill();
    Buffer earliest = null;
    for (Buffer buffer : buffers) {
      if (!buffer.records.isEmpty() && (earliest == null || head(buffer) < head(earliest))) {
        earliest = buffer;
      }
    }
    return earliest == null ? null : earliest.records.removeFirst();
  }

  private static long head(Buffer buffer) {
    return buffer.records.getFirst().timestamp();
  }

  private void fill() {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    for (List<TopicPartition> empty = unfilled(); !empty.isEmpty(); empty = unfilled()) {
      if (System.nanoTime() - deadline > 0) {
        throw new TimeoutException("Kafka stopped delivering the records of " + empty);
      }
      consumer.pause(consumer.assignment());
      consumer.resume(empty);
      ConsumerRecords<byte[], byte[]> polled = consumer.poll(POLL);
      // A long run of skipped records is no silence.
      if (!polled.isEmpty()) {
        deadline = System.nanoTime() + PATIENCE.toNanos();
      }
      for (Buffer buffer : buffers) {
        polled.records(buffer.partition).stream()
            .filter(record -> record.offset() < buffer.end && !skipped.test(record))
            .forEach(buffer.records::add);
      }
    }
  }

  // Transactions and compaction leave gaps in the offsets, so the position decides what is left.
  private List<TopicPartition> unfilled() {
    return buffers.stream()
        .filter(
            buffer -> buffer.records.isEmpty() && consumer.position(buffer.partition) < buffer.end)
        .map(Buffer::partition)
        .toList();
  }
}
