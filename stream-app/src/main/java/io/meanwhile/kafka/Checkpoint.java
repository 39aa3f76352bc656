package io.meanwhile.kafka;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;

/**
 * What the checkpoints topic holds.
 *
 * @param positions the next offset to read; on contracts and fixings, the next to report if bad
 */
record Checkpoint(List<Quote> quotes, Map<TopicPartition, Long> positions) {
  /** Waits for any transaction that is open now to end. */
  static Checkpoint read(Cluster cluster, Topics topics, Layout layout)
      throws InterruptedException {
    TopicPartition partition = CheckpointRecords.partition(layout);
    long end = topics.highWatermark(partition);
    Map<String, ConsumerRecord<byte[], byte[]>> last = new LinkedHashMap<>();
    try (Cursor cursor = new Cursor(cluster)) {
      Backlog backlog = new Backlog(cursor.consumer, List.of(partition), Map.of(partition, end));
      for (var record = backlog.next(); record != null; record = backlog.next()) {
        last.put(InputRecords.keyOf(record), record);
      }
    }
    return CheckpointRecords.read(last.values(), layout);
  }
}
