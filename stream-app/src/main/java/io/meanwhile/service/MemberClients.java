package io.meanwhile.service;

import io.meanwhile.kafka.CheckedProducer;
import io.meanwhile.kafka.Cluster;
import io.meanwhile.kafka.TopicAdmin;
import io.meanwhile.kafka.TransactionWriter;
import io.meanwhile.service.output.RecordLimits;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;

/** The Kafka clients of one {@link GroupMember}. They fail together, and are replaced together. */
final class MemberClients implements AutoCloseable {
  final TopicAdmin topics;
  final RecordLimits limits;
  final Consumer<byte[], byte[]> ticks;
  final CheckedProducer output;
  final TransactionWriter checkpoints;

  private final CompletableFuture<Throwable> firstFailure = new CompletableFuture<>();

  /** Contacts nobody yet. */
  MemberClients(
      Cluster cluster,
      String group,
      String transactionalId,
      TopicAdmin topics,
      RecordLimits limits) {
    this.limits = limits;
    this.topics = topics;
    ticks = cluster.newConsumer(group);
    output = new CheckedProducer(cluster.newProducer(), limits::learn);
    checkpoints =
        new TransactionWriter(
            () -> cluster.newTransactionalProducer(transactionalId), limits::learn);
    // A lost snapshot would leave a stale price standing. The next member reprices all.
    var unused = output.firstLoss().thenAccept(this::fail);
  }

  /** Any thread may call it. */
  void fail(Throwable failure) {
    firstFailure.complete(failure);
  }

  boolean hasFailed() {
    return firstFailure.isDone();
  }

  void throwIfFailed() {
    Throwable failure = firstFailure.getNow(null);
    if (failure instanceof RuntimeException unchecked) {
      throw unchecked;
    }
    if (failure != null) {
      throw new IllegalStateException(failure);
    }
  }

  /** Whether a broker has held any of them back for a quota within the last minute or so. */
  boolean areThrottled() {
    return Stream.of(output.metrics(), checkpoints.metrics(), ticks.metrics())
        .flatMap(metrics -> metrics.values().stream())
        .filter(metric -> metric.metricName().name().endsWith("-throttle-time-max"))
        .anyMatch(metric -> metric.metricValue() instanceof Double millis && millis > 0);
  }

  void closeProducers() {
    output.close();
    checkpoints.close();
  }

  /** Leaves the group last, so that whoever takes over writes after everything of ours. */
  @Override
  public void close() {
    closeProducers();
    ticks.close(CloseOptions.timeout(Duration.ofSeconds(1)));
  }
}
