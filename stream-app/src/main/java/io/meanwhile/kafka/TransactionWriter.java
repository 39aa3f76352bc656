package io.meanwhile.kafka;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.CommitFailedException;
import org.apache.kafka.clients.consumer.ConsumerGroupMetadata;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.Metric;
import org.apache.kafka.common.MetricName;
import org.apache.kafka.common.TopicPartition;

/**
 * Stores records together with a group's offsets, and outlasts a transaction that Kafka aborts for
 * taking too long. One thread writes at a time; any may close it.
 */
public final class TransactionWriter implements AutoCloseable {
  private final Supplier<Producer<byte[], byte[]>> producers;
  private final BiConsumer<ProducerRecord<byte[], byte[]>, Exception> onLoss;

  private volatile Producer<byte[], byte[]> producer;
  private boolean closed;

  /**
   * Contacts nobody yet.
   *
   * @param producers all with one transactional id, which no other process uses
   * @param onLoss hears of every record that is lost, on any thread
   */
  public TransactionWriter(
      Supplier<Producer<byte[], byte[]>> producers,
      BiConsumer<ProducerRecord<byte[], byte[]>, Exception> onLoss) {
    this.producers = producers;
    this.onLoss = onLoss;
    producer = producers.get();
  }

  /** Call it once, before the first transaction. */
  public void open() {
    producer.initTransactions();
  }

  /**
   * Runs one transaction.
   *
   * @return a {@link System#nanoTime} at which the member still owned its partitions; empty if
   *     Kafka aborted the transaction, which may then be tried again
   * @throws CommitFailedException if the group has dropped the member
   */
  public OptionalLong tryCommit(
      List<ProducerRecord<byte[], byte[]>> records,
      Map<TopicPartition, OffsetAndMetadata> offsets,
      ConsumerGroupMetadata member) {
    try {
      return OptionalLong.of(commit(records, offsets, member));
    } catch (KafkaException e) {
      // Kafka fences the producer of a transaction that it aborts, so only a new one can go on.
      if (!KafkaFailure.isAbortedTransaction(e) || !replaceProducer()) {
        throw e;
      }
      open();
      return OptionalLong.empty();
    }
  }

  public Map<MetricName, ? extends Metric> metrics() {
    return producer.metrics();
  }

  @Override
  public synchronized void close() {
    closed = true;
    producer.close(Duration.ofMillis(500));
  }

  private long commit(
      List<ProducerRecord<byte[], byte[]>> records,
      Map<TopicPartition, OffsetAndMetadata> offsets,
      ConsumerGroupMetadata member) {
    producer.beginTransaction();
    records.forEach(this::send);
    // In the log before the group vouches for us, so that a successor waits for the outcome.
    producer.flush();
    // Taken after the flush, which a quota can hold up for many seconds.
    long vouchedFor = System.nanoTime();
    try {
      producer.sendOffsetsToTransaction(offsets, member);
    } catch (CommitFailedException dropped) {
      producer.abortTransaction();
      throw dropped;
    }
    producer.commitTransaction();
    return vouchedFor;
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The commit throws if a record was lost.
  private void send(ProducerRecord<byte[], byte[]> record) {
    producer.send(
        record,
        (stored, failure) -> {
          if (failure != null) {
            onLoss.accept(record, failure);
          }
        });
  }

  /** False once closed. */
  private synchronized boolean replaceProducer() {
    if (closed) {
      return false;
    }
    producer.close(Duration.ZERO);
    producer = producers.get();
    return true;
  }
}
