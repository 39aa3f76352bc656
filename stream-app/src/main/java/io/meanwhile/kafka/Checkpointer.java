package io.meanwhile.kafka;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.clients.consumer.CommitFailedException;
import org.apache.kafka.clients.consumer.ConsumerGroupMetadata;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;

/**
 * Saves the markets and the offsets that they reflect, in one transaction. The group refuses the
 * transaction of an instance that has lost its partitions.
 */
final class Checkpointer {
  private final Producer<byte[], byte[]> producer;
  private final ConsumerGroupMetadata membership;
  private final Layout layout;
  private final Markets markets;
  private final Publisher publisher;
  private final Lease lease;
  private final Map<TopicPartition, Long> reached = new ConcurrentHashMap<>();
  private Map<TopicPartition, Long> saved = Map.of();

  Checkpointer(
      Producer<byte[], byte[]> producer,
      ConsumerGroupMetadata membership,
      Layout layout,
      Markets markets,
      Publisher publisher,
      Lease lease) {
    this.producer = producer;
    this.membership = membership;
    this.layout = layout;
    this.markets = markets;
    this.publisher = publisher;
    this.lease = lease;
  }

  /** Every record before the offset has been merged, forwarded or rejected. */
  void reached(TopicPartition partition, long offset) {
    reached.put(partition, offset);
  }

  /** Commits even when nothing has moved: success shows that the partitions are still ours. */
  synchronized void save() {
    long start = System.nanoTime();
    // Offsets first, so that whatever is taken after them covers them.
    Map<TopicPartition, Long> positions = Map.copyOf(reached);
    Collection<Quote> quotes = markets.takeUnsaved();
    List<String> removed = publisher.takeRemoved();
    publisher.flush();

    Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>();
    List<ProducerRecord<byte[], byte[]>> records = new ArrayList<>();
    quotes.forEach(quote -> records.add(CheckpointRecords.of(quote, layout)));
    removed.forEach(contract -> records.add(CheckpointRecords.handover(contract, layout)));
    positions.forEach(
        (partition, offset) -> {
          offsets.put(partition, new OffsetAndMetadata(offset));
          if (!offset.equals(saved.get(partition))) {
            records.add(CheckpointRecords.of(partition, offset, layout));
          }
        });
    commit(records, offsets);
    saved = positions;
    lease.renew(start);
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The commit throws if a record was lost.
  private void commit(
      List<ProducerRecord<byte[], byte[]>> records,
      Map<TopicPartition, OffsetAndMetadata> offsets) {
    producer.beginTransaction();
    records.forEach(producer::send);
    // In the log before the group vouches for us, so that a successor waits for the outcome.
    producer.flush();
    try {
      producer.sendOffsetsToTransaction(offsets, membership);
    } catch (CommitFailedException fenced) {
      producer.abortTransaction();
      throw fenced;
    }
    producer.commitTransaction();
  }
}
