package io.meanwhile.kafka;

import java.time.Duration;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.producer.Producer;

/** The Kafka clients of one session. They fail together, and are replaced together. */
final class Clients implements AutoCloseable {
  final Topics topics;
  final Consumer<byte[], byte[]> ticks;
  final CheckedProducer output;
  final Producer<byte[], byte[]> checkpoints;

  private final CompletableFuture<Throwable> firstFailure = new CompletableFuture<>();

  /** Contacts nobody yet. */
  Clients(Cluster cluster, String group, Topics topics) {
    this.topics = topics;
    ticks = cluster.newConsumer(group);
    output = new CheckedProducer(cluster.newProducer());
    checkpoints = cluster.newTransactionalProducer(group + "-" + UUID.randomUUID());
    // A lost snapshot would leave a stale price standing. The next session reprices all.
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

  void closeProducers() {
    output.close();
    checkpoints.close(Duration.ofMillis(500));
  }

  /** Leaves the group last, so that whoever takes over writes after everything of ours. */
  @Override
  public void close() {
    closeProducers();
    ticks.close(CloseOptions.timeout(Duration.ofSeconds(1)));
  }
}
