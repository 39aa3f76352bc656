package io.meanwhile.kafka;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.common.TopicPartition;

/**
 * Finds what the output topics hold. While no instance owned a contract it may have been removed or
 * moved, and its snapshot and distribution must not outlive it.
 */
final class Sweep {
  private Sweep() {}

  static void run(Consumer<byte[], byte[]> consumer, Layout layout, Ledger ledger) {
    keys(consumer, layout.partitions(Topic.PRICES)).forEach(ledger::leftSnapshot);
    ledger.sweepEnded();
    keys(consumer, layout.partitions(Topic.DISTRIBUTIONS)).forEach(ledger::leftDistribution);
  }

  private static Set<String> keys(
      Consumer<byte[], byte[]> consumer, List<TopicPartition> partitions) {
    Set<String> keys = new LinkedHashSet<>();
    Backlog backlog = new Backlog(consumer, partitions);
    for (var record = backlog.next(); record != null; record = backlog.next()) {
      if (record.value() == null) {
        keys.remove(InputRecords.keyOf(record));
      } else {
        keys.add(InputRecords.keyOf(record));
      }
    }
    return keys;
  }
}
