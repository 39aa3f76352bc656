package io.meanwhile.kafka;

import java.util.List;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.producer.Producer;

/**
 * Lends the benchmarks the service's own client settings and topic names. It sits in the service's
 * package so that these need not be public.
 */
public record ServiceClients(Cluster cluster) {
  public Producer<byte[], byte[]> producer() {
    return cluster.newProducer();
  }

  public Consumer<byte[], byte[]> tickReader() {
    return reader(Topic.TICKS);
  }

  public Consumer<byte[], byte[]> priceReader() {
    return reader(Topic.PRICES);
  }

  public String contracts() {
    return cluster.name(Topic.CONTRACTS);
  }

  public String ticks() {
    return cluster.name(Topic.TICKS);
  }

  public String prices() {
    return cluster.name(Topic.PRICES);
  }

  private Consumer<byte[], byte[]> reader(Topic topic) {
    Consumer<byte[], byte[]> consumer = cluster.newConsumer(null);
    consumer.assign(cluster.partitions(consumer, List.of(topic)));
    return consumer;
  }
}
