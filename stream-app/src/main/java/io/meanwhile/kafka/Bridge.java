package io.meanwhile.kafka;

import io.meanwhile.schemas.Event;
import io.meanwhile.schemas.Problem;
import io.meanwhile.schemas.RefusedException;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.WakeupException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import reactor.core.publisher.Flux;
import reactor.core.publisher.FluxSink;

/**
 * The input topics as a flux of events. One thread owns the consumer, and pauses it while there is
 * no demand.
 *
 * <p>Every start reads the topics from their beginning, so the group's offsets do not say where to
 * resume. They say which bad records have been reported already.
 */
final class Bridge implements AutoCloseable {
  /** Where bad records go. */
  interface Rejections {
    void reject(ConsumerRecord<byte[], byte[]> record, Problem problem);

    /** Returns once every rejection so far is stored, and throws if one was lost. */
    void awaitStored();
  }

  private static final Logger LOG = LoggerFactory.getLogger(Bridge.class);
  private static final Duration POLL = Duration.ofMillis(100);
  private static final Duration PAUSED_POLL = Duration.ofMillis(2);
  private static final Duration COMMIT_INTERVAL = Duration.ofSeconds(1);
  private static final Duration SILENCE_LIMIT = Duration.ofSeconds(10);

  private final Consumer<byte[], byte[]> consumer;
  private final Cluster cluster;
  private final InputRecords inputs;
  private final Rejections rejections;
  private final AtomicBoolean stopping = new AtomicBoolean();
  private volatile @Nullable Thread owner;
  private volatile boolean caughtUp;
  private volatile long lastAnswer;

  // Only the owner touches these.
  private final Map<TopicPartition, Long> handled = new HashMap<>();
  private long lastCommit;
  private boolean committing;

  Bridge(
      Consumer<byte[], byte[]> consumer,
      Cluster cluster,
      InputRecords inputs,
      Rejections rejections) {
    this.consumer = consumer;
    this.cluster = cluster;
    this.inputs = inputs;
    this.rejections = rejections;
  }

  /** The backlog and then the live events, for one subscriber. Completes on {@link #close}. */
  Flux<Event> events() {
    return Flux.create(
        sink -> {
          Thread thread = new Thread(() -> run(sink), "kafka-consumer");
          owner = thread;
          sink.onCancel(this::stop);
          thread.start();
        });
  }

  /** Whether the backlog has been handed on and the cluster has answered lately. */
  boolean isFlowing() {
    return caughtUp && !stopping.get() && System.nanoTime() - lastAnswer < SILENCE_LIMIT.toNanos();
  }

  @Override
  public void close() {
    stop();
    Thread thread = owner;
    try {
      if (thread != null) {
        thread.join();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    consumer.close(CloseOptions.timeout(Duration.ofSeconds(2)));
  }

  private void stop() {
    if (stopping.compareAndSet(false, true)) {
      consumer.wakeup();
    }
  }

  private void run(FluxSink<Event> sink) {
    try {
      catchUp(sink);
      follow(sink);
      sink.complete();
    } catch (WakeupException e) {
      sink.complete();
    } catch (RuntimeException | Error e) {
      sink.error(e);
    } finally {
      stopping.set(true);
    }
  }

  /**
   * Hands on the old fixings and ticks first, and each contract's last version after them. With no
   * contract to price until then, no stale price is ever published.
   */
  private void catchUp(FluxSink<Event> sink) {
    List<TopicPartition> partitions = cluster.partitions(consumer, Topic.inputs());
    Backlog backlog = new Backlog(consumer, partitions);
    Map<TopicPartition, Long> ends = backlog.ends();
    consumer
        .committed(Set.copyOf(partitions))
        .forEach(
            (partition, committed) -> {
              if (committed != null) {
                handled.put(partition, committed.offset());
              }
            });

    Map<String, Event> contracts = new LinkedHashMap<>();
    for (var record = backlog.next(); record != null; record = backlog.next()) {
      Event event = read(record);
      if (event != null) {
        if (record.topic().equals(cluster.name(Topic.CONTRACTS))) {
          contracts.put(InputRecords.key(event), event);
        } else {
          emit(event, sink);
        }
      }
    }
    contracts.values().forEach(contract -> emit(contract, sink));

    ends.forEach(consumer::seek);
    handled.putAll(ends);
    lastCommit = System.nanoTime();
    lastAnswer = lastCommit;
    caughtUp = true;
    LOG.info("Caught up on the input topics; pricing");
  }

  private void follow(FluxSink<Event> sink) {
    while (!stopping.get()) {
      consumer.resume(consumer.paused());
      for (ConsumerRecord<byte[], byte[]> record : consumer.poll(POLL)) {
        Event event = read(record);
        if (event != null) {
          emit(event, sink);
        }
        handled.put(partitionOf(record), record.offset() + 1);
      }
      commitIfDue();
    }
  }

  private @Nullable Event read(ConsumerRecord<byte[], byte[]> record) {
    try {
      return inputs.read(record);
    } catch (RefusedException e) {
      if (record.offset() >= handled.getOrDefault(partitionOf(record), 0L)) {
        rejections.reject(record, e.problem());
      }
      return null;
    }
  }

  private void emit(Event event, FluxSink<Event> sink) {
    while (sink.requestedFromDownstream() == 0) {
      // Paused, a poll returns no records, but it keeps the connection up and sees a wakeup.
      consumer.pause(consumer.assignment());
      consumer.poll(PAUSED_POLL);
      commitIfDue();
    }
    sink.next(event);
  }

  /** Commits even when nothing has moved: the answer shows that the cluster is still there. */
  private void commitIfDue() {
    if (!caughtUp || committing || System.nanoTime() - lastCommit < COMMIT_INTERVAL.toNanos()) {
      return;
    }
    rejections.awaitStored();
    Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>();
    handled.forEach((partition, offset) -> offsets.put(partition, new OffsetAndMetadata(offset)));
    lastCommit = System.nanoTime();
    committing = true;
    consumer.commitAsync(offsets, (committed, failure) -> committed(failure));
  }

  private void committed(@Nullable Exception failure) {
    committing = false;
    if (failure == null) {
      lastAnswer = System.nanoTime();
    } else if (!stopping.get()) {
      LOG.warn("Kafka did not take the offsets; trying again: {}", failure.getMessage());
      // Trying less often keeps an outage from flooding the log.
      lastCommit = System.nanoTime() + 3 * COMMIT_INTERVAL.toNanos();
    }
  }

  private static TopicPartition partitionOf(ConsumerRecord<?, ?> record) {
    return new TopicPartition(record.topic(), record.partition());
  }
}
