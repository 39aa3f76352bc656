package io.meanwhile.service.output;

import io.meanwhile.kafka.DiagnosedException;
import io.meanwhile.kafka.TopicLayout;
import io.meanwhile.kafka.TransactionWriter;
import io.meanwhile.kafka.checkpoint.CheckpointEntry;
import io.meanwhile.kafka.checkpoint.CheckpointRecords;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.ConsumerGroupMetadata;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;

/**
 * Saves the state and the offsets that it reflects, in one transaction. The group refuses the
 * transaction of an instance that has lost its partitions.
 */
public final class Checkpointer {
  private static final int ATTEMPTS = 5;

  private final TransactionWriter transactions;
  private final ConsumerGroupMetadata membership;
  private final TopicLayout layout;
  private final CheckpointRecords format;
  private final List<Supplier<List<CheckpointEntry>>> sources;
  private final OutputPublisher publisher;
  private final PublishLease lease;
  private final Map<TopicPartition, Long> reached = new ConcurrentHashMap<>();
  private Map<TopicPartition, Long> saved = Map.of();

  /** Each source gives what has changed since it was last asked. */
  public Checkpointer(
      TransactionWriter transactions,
      ConsumerGroupMetadata membership,
      TopicLayout layout,
      List<Supplier<List<CheckpointEntry>>> sources,
      OutputPublisher publisher,
      PublishLease lease) {
    this.transactions = transactions;
    this.membership = membership;
    this.layout = layout;
    format = new CheckpointRecords(layout);
    this.sources = sources;
    this.publisher = publisher;
    this.lease = lease;
  }

  /** Every record before the offset has been merged, forwarded or rejected. */
  public void reached(TopicPartition partition, long offset) {
    reached.put(partition, offset);
  }

  /** Commits even when nothing has moved: success shows that the partitions are still ours. */
  public synchronized void save() {
    // Offsets first, so that whatever is taken after them covers them.
    Map<TopicPartition, Long> positions = Map.copyOf(reached);
    List<CheckpointEntry> entries = new ArrayList<>();
    sources.forEach(source -> entries.addAll(source.get()));
    entries.addAll(publisher.takeHandovers());

    Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>();
    positions.forEach(
        (partition, offset) -> {
          offsets.put(
              partition, new OffsetAndMetadata(offset, layout.of(layout.topicOf(partition)).id()));
          if (!offset.equals(saved.get(partition))) {
            entries.add(new CheckpointEntry.Position(partition, offset));
          }
        });
    commit(entries.stream().flatMap(entry -> format.write(entry).stream()).toList(), offsets);
    saved = positions;
  }

  /** A quota can hold a transaction up until Kafka aborts it. */
  private void commit(
      List<ProducerRecord<byte[], byte[]>> records,
      Map<TopicPartition, OffsetAndMetadata> offsets) {
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      // Output must be stored before the offsets that caused it. Before a retry, this also keeps
      // queued output from using up the quota again.
      publisher.flush();
      OptionalLong vouchedFor = transactions.tryCommit(records, offsets, membership);
      if (vouchedFor.isPresent()) {
        lease.renew(vouchedFor.getAsLong());
        return;
      }
    }
    throw DiagnosedException.passing(
        "Kafka aborted a checkpoint %d times in a row for taking too long: raise transaction.timeout.ms in --kafka-config, or any quota that throttles this instance"
            .formatted(ATTEMPTS));
  }
}
