package io.meanwhile.kafka;

import io.meanwhile.schemas.RefusedException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;

/** Reads the contracts and fixings topics whole into the ledger, and then follows them. */
final class BookReader {
  private static final Duration POLL = Duration.ofSeconds(1);

  private final Share share;
  private final InputRecords inputs;
  private final Ledger ledger;
  private final Rejections rejections;
  private final Checkpointer checkpointer;

  BookReader(
      Share share,
      InputRecords inputs,
      Ledger ledger,
      Rejections rejections,
      Checkpointer checkpointer) {
    this.share = share;
    this.inputs = inputs;
    this.ledger = ledger;
    this.rejections = rejections;
    this.checkpointer = checkpointer;
  }

  /** Runs until the thread is interrupted. */
  void run(Consumer<byte[], byte[]> consumer, Runnable onCaughtUp) {
    TopicPartition handovers = CheckpointRecords.partition(share.layout());
    Map<TopicPartition, Long> starts = new HashMap<>(consumer.endOffsets(List.of(handovers)));
    Backlog backlog = new Backlog(consumer, share.book());
    for (var record = backlog.next(); record != null; record = backlog.next()) {
      take(record);
    }
    backlog.ends().forEach(this::reached);
    starts.putAll(backlog.ends());
    consumer.assign(starts.keySet());
    starts.forEach(consumer::seek);
    consumer.resume(consumer.paused());
    onCaughtUp.run();
    while (true) {
      for (ConsumerRecord<byte[], byte[]> record : consumer.poll(POLL)) {
        if (record.topic().equals(handovers.topic())) {
          CheckpointRecords.handoverIn(record).ifPresent(ledger::handedOver);
        } else {
          take(record);
        }
      }
    }
  }

  private void take(ConsumerRecord<byte[], byte[]> record) {
    String key = InputRecords.keyOf(record);
    Origin origin = new Origin(record.partition(), record.offset(), record.timestamp());
    try {
      ledger.accept(key, inputs.read(record), origin);
    } catch (RefusedException refused) {
      if (share.isClerk()) {
        rejections.report(record, refused.problem());
      }
      if (record.topic().equals(share.layout().of(Topic.CONTRACTS).name())) {
        ledger.refuseContract(key, Rejections.brief(refused.problem()), origin);
      } else {
        ledger.refuseFixing(key, origin);
      }
    }
    reached(new TopicPartition(record.topic(), record.partition()), record.offset() + 1);
  }

  private void reached(TopicPartition partition, long offset) {
    if (share.isClerk()) {
      checkpointer.reached(partition, Math.max(offset, rejections.reportedBefore(partition)));
    }
  }
}
