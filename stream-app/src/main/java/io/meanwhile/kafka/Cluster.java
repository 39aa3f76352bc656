package io.meanwhile.kafka;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.RangeAssignor;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.PartitionInfo;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.jspecify.annotations.Nullable;

/** A Kafka cluster and the names of our topics on it. Makes the clients. */
public final class Cluster {
  /** A client could not be made. */
  static final class BadSettings extends KafkaException {
    private static final long serialVersionUID = 1L;

    BadSettings(Throwable cause) {
      super("check --bootstrap-servers and --kafka-config", cause);
    }
  }

  private static final Duration PATIENCE = Duration.ofSeconds(15);
  private static final Pattern SECRET_SETTING =
      Pattern.compile(".*(password|secret|jaas|token|\\.key$|user\\.info).*");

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
    try (TopicAdmin topics = new TopicAdmin(this, PATIENCE)) {
      topics.create(Topic.published());
    } catch (KafkaException e) {
      throw KafkaFailure.of(e, this).exception();
    }
  }

  /** Fails unless the topics exist: a reader given a misspelt prefix must not wait in silence. */
  public void requireTopics(List<Topic> wanted) throws IOException, InterruptedException {
    try (TopicAdmin topics = new TopicAdmin(this, PATIENCE)) {
      List<Topic> missing = topics.missing(wanted);
      if (!missing.isEmpty()) {
        throw new IOException(
            "there is no topic %s at %s: check --topic-prefix, or run `meanwhile serve` first"
                .formatted(name(missing.get(0)), servers));
      }
    } catch (KafkaException e) {
      throw KafkaFailure.of(e, this).exception();
    }
  }

  public String servers() {
    return servers;
  }

  public String name(Topic topic) {
    return topic.nameUnder(prefix);
  }

  /** How long the group waits for a silent instance. */
  public Duration sessionTimeout() {
    String text = clientSettings.getOrDefault("session.timeout.ms", "10000").strip();
    // Kafka refuses anything else, and says why.
    return Duration.ofMillis(text.matches("\\d{1,9}") ? Long.parseLong(text) : 10_000);
  }

  /** The topics' partitions, in the order of {@code topics} and then by number. */
  public List<TopicPartition> partitions(Consumer<?, ?> consumer, List<Topic> topics) {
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
      found.stream()
          .sorted(Comparator.comparingInt(PartitionInfo::partition))
          .forEach(info -> partitions.add(new TopicPartition(info.topic(), info.partition())));
    }
    return partitions;
  }

  Admin newAdmin(Duration patience) {
    Map<String, Object> settings = settings();
    settings.put("default.api.timeout.ms", (int) patience.toMillis());
    settings.put("request.timeout.ms", (int) patience.toMillis());
    return make(() -> Admin.create(settings));
  }

  public Consumer<byte[], byte[]> newConsumer(@Nullable String group) {
    Map<String, Object> settings = settings();
    settings.compute("group.id", (name, configured) -> group);
    settings.put("enable.auto.commit", false);
    // A member must notice when ticks leave the topic unread.
    settings.put("auto.offset.reset", group == null ? "earliest" : "none");
    settings.put("allow.auto.create.topics", false);
    settings.put("isolation.level", "read_committed");
    // A resumed partition, and closing, both wait for the fetch in flight.
    settings.putIfAbsent("fetch.max.wait.ms", 100);
    // The default of 50 MB for each broker and consumer is too much for a small heap.
    settings.putIfAbsent("fetch.max.bytes", 4 << 20);
    // GroupMember relies on eager rebalances, and on one for every instance that rejoins.
    settings.put("group.protocol", "classic");
    settings.put("partition.assignment.strategy", RangeAssignor.class.getName());
    settings.remove("group.instance.id");
    settings.putIfAbsent("session.timeout.ms", (int) sessionTimeout().toMillis());
    settings.putIfAbsent("heartbeat.interval.ms", 500);
    return make(
        () ->
            new KafkaConsumer<>(
                settings, new ByteArrayDeserializer(), new ByteArrayDeserializer()));
  }

  public Producer<byte[], byte[]> newProducer() {
    return newProducer(producerSettings());
  }

  public Producer<byte[], byte[]> newTransactionalProducer(String id) {
    Map<String, Object> settings = producerSettings();
    settings.put("transactional.id", id);
    // A successor waits this long for the transaction of an instance that died in it.
    settings.putIfAbsent("transaction.timeout.ms", (int) sessionTimeout().toMillis());
    // A transaction retries while the one before completes.
    settings.putIfAbsent("retry.backoff.ms", 10);
    return newProducer(settings);
  }

  /** Masks every word of the secret settings: Kafka quotes them when it cannot parse them. */
  String withoutSecrets(String text) {
    List<String> words =
        clientSettings.entrySet().stream()
            .filter(setting -> SECRET_SETTING.matcher(setting.getKey()).matches())
            .flatMap(
                setting ->
                    Stream.concat(
                        Stream.of(setting.getValue()),
                        Pattern.compile("[^\\p{L}\\p{N}]+")
                            .splitAsStream(
                                setting
                                    .getValue()
                                    .replaceAll(
                                        "\\S+LoginModule|\\b(required|username|password)\\b",
                                        " "))))
            .filter(word -> !word.isBlank())
            .sorted(Comparator.comparingInt(String::length).reversed())
            .map(Pattern::quote)
            .toList();
    return words.isEmpty()
        ? text
        : text.replaceAll(
            "(?<![\\p{L}\\p{N}])(" + String.join("|", words) + ")(?![\\p{L}\\p{N}])", "***");
  }

  private Map<String, Object> producerSettings() {
    Map<String, Object> settings = settings();
    settings.remove("transactional.id");
    // Retries must not let an older snapshot overwrite a newer one.
    settings.put("enable.idempotence", true);
    settings.putIfAbsent("linger.ms", 1);
    settings.computeIfAbsent("compression.type", unset -> defaultCodec());
    settings.putIfAbsent("batch.size", 256 << 10);
    // What waits here can no longer be replaced by a newer price.
    settings.putIfAbsent("buffer.memory", 8 << 20);
    return settings;
  }

  /**
   * Snappy costs the least for each snapshot, above all in the small batches of a quiet market. But
   * it unpacks a native library, which a locked-down machine may forbid; lz4 can do without.
   */
  private static String defaultCodec() {
    try {
      Class.forName("org.xerial.snappy.Snappy");
      return "snappy";
    } catch (ClassNotFoundException | Error unavailable) {
      return "lz4";
    }
  }

  private Map<String, Object> settings() {
    Map<String, Object> settings = new HashMap<>(clientSettings);
    settings.put("bootstrap.servers", servers);
    return settings;
  }

  private static Producer<byte[], byte[]> newProducer(Map<String, Object> settings) {
    return make(
        () -> new KafkaProducer<>(settings, new ByteArraySerializer(), new ByteArraySerializer()));
  }

  private static <T> T make(Supplier<T> constructor) {
    try {
      return constructor.get();
    } catch (KafkaException e) {
      throw new BadSettings(e);
    }
  }
}
