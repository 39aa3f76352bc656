package io.meanwhile.kafka;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListTopicsOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.PartitionInfo;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.jspecify.annotations.Nullable;

/** A Kafka cluster and the names of our topics on it. Makes the clients. */
public final class Cluster {
  private static final Duration PATIENCE = Duration.ofSeconds(15);

  private final String servers;
  private final String prefix;
  private final Map<String, String> clientSettings;

  /**
   * Describes a cluster without contacting it.
   *
   * @param clientSettings Kafka client properties, such as those for TLS and SASL
   */
  public Cluster(String servers, String prefix, Map<String, String> clientSettings) {
    this.servers = servers;
    this.prefix = prefix;
    this.clientSettings = Map.copyOf(clientSettings);
  }

  /** Creates the topics that are missing; those that exist are left as they are. */
  public void createTopics() throws IOException, InterruptedException {
    try (Admin admin = Admin.create(settings())) {
      Set<String> existing = topicNames(admin);
      // One partition keeps an underlying's ticks in order whichever partitioner a feed uses.
      List<NewTopic> missing =
          Arrays.stream(Topic.values())
              .filter(topic -> !existing.contains(name(topic)))
              .map(
                  t ->
                      new NewTopic(name(t), Optional.of(1), Optional.empty()).configs(t.settings()))
              .toList();
      for (Map.Entry<String, KafkaFuture<Void>> creation :
          admin.createTopics(missing).values().entrySet()) {
        try {
          creation.getValue().get();
        } catch (ExecutionException e) {
          if (!(e.getCause() instanceof TopicExistsException)) {
            throw new IOException("cannot create the topic " + creation.getKey(), e.getCause());
          }
        }
      }
    }
  }

  /** Fails unless the topics exist: a reader given a misspelt prefix must not wait in silence. */
  void requireTopics(List<Topic> topics) throws IOException, InterruptedException {
    try (Admin admin = Admin.create(settings())) {
      Set<String> existing = topicNames(admin);
      for (Topic topic : topics) {
        if (!existing.contains(name(topic))) {
          throw new IOException(
              "there is no topic %s at %s: check --topic-prefix, or run `meanwhile serve` first"
                  .formatted(name(topic), servers));
        }
      }
    }
  }

  String name(Topic topic) {
    return topic.nameUnder(prefix);
  }

  /** The topics' partitions, in the order of {@code topics}. */
  List<TopicPartition> partitions(Consumer<?, ?> consumer, List<Topic> topics) {
    List<TopicPartition> partitions = new ArrayList<>();
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    for (Topic topic : topics) {
      List<PartitionInfo> found = consumer.partitionsFor(name(topic));
      // A topic that was just created takes a moment to reach every broker.
      while (found.isEmpty()) {
        if (System.nanoTime() - deadline > 0) {
          throw new TimeoutException("the topic " + name(topic) + " did not appear at " + servers);
        }
        found = consumer.partitionsFor(name(topic));
      }
      found.forEach(info -> partitions.add(new TopicPartition(info.topic(), info.partition())));
    }
    return partitions;
  }

  Consumer<byte[], byte[]> newConsumer(@Nullable String group) {
    Map<String, Object> settings = settings();
    settings.compute("group.id", (name, configured) -> group);
    settings.put("enable.auto.commit", false);
    settings.put("auto.offset.reset", "earliest");
    settings.put("allow.auto.create.topics", false);
    settings.putIfAbsent("isolation.level", "read_committed");
    // A resumed partition, and closing, both wait for the fetch in flight.
    settings.putIfAbsent("fetch.max.wait.ms", 100);
    return new KafkaConsumer<>(settings, new ByteArrayDeserializer(), new ByteArrayDeserializer());
  }

  Producer<byte[], byte[]> newProducer() {
    Map<String, Object> settings = settings();
    // Retries must not let an older snapshot overwrite a newer one.
    settings.put("enable.idempotence", true);
    settings.putIfAbsent("linger.ms", 1);
    return new KafkaProducer<>(settings, new ByteArraySerializer(), new ByteArraySerializer());
  }

  private Map<String, Object> settings() {
    Map<String, Object> settings = new HashMap<>(clientSettings);
    settings.put("bootstrap.servers", servers);
    return settings;
  }

  private Set<String> topicNames(Admin admin) throws IOException, InterruptedException {
    try {
      return admin
          .listTopics(new ListTopicsOptions().timeoutMs((int) PATIENCE.toMillis()))
          .names()
          .get();
    } catch (ExecutionException e) {
      throw new IOException(
          "cannot reach Kafka at %s (check --bootstrap-servers, and that the broker is running)"
              .formatted(servers),
          e.getCause());
    }
  }
}
