package io.meanwhile.kafka;

import java.time.Duration;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;

/** A consumer outside any group, which closes at once, even on an interrupted thread. */
final class Cursor implements AutoCloseable {
  final Consumer<byte[], byte[]> consumer;

  Cursor(Cluster cluster) {
    consumer = cluster.newConsumer(null);
  }

  @Override
  public void close() {
    boolean interrupted = Thread.interrupted();
    try {
      consumer.close(CloseOptions.timeout(Duration.ZERO));
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
