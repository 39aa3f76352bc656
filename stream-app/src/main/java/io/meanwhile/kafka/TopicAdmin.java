package io.meanwhile.kafka;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InvalidConfigurationException;
import org.apache.kafka.common.errors.InvalidRequestException;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Creates and inspects the topics, through one admin client. */
public final class TopicAdmin implements AutoCloseable {
  /**
   * What matters of a topic's settings.
   *
   * @param policyIsChosen false if the policy is only the broker's default
   */
  public record Settings(String cleanupPolicy, boolean policyIsChosen, int maxRecordBytes) {}

  private static final String CLEANUP_POLICY = "cleanup.policy";
  private static final Logger LOG = LoggerFactory.getLogger(TopicAdmin.class);
  private static final Duration PROPAGATION = Duration.ofSeconds(15);

  private final Cluster cluster;
  private final Admin admin;

  /** Each call fails once it has waited for {@code patience}. */
  public TopicAdmin(Cluster cluster, Duration patience) {
    this.cluster = cluster;
    admin = cluster.newAdmin(patience);
  }

  /** Those of the topics that the cluster lacks. */
  public List<Topic> missing(List<Topic> topics) throws InterruptedException {
    Map<String, KafkaFuture<TopicDescription>> found =
        admin.describeTopics(names(topics)).topicNameValues();
    List<Topic> missing = new ArrayList<>();
    for (Topic topic : topics) {
      try {
        await(
            requireNonNull(found.get(cluster.name(topic))),
            "describe the topic " + cluster.name(topic));
      } catch (KafkaException e) {
        if (!(e.getCause() instanceof UnknownTopicOrPartitionException)) {
          throw e;
        }
        missing.add(topic);
      }
    }
    return missing;
  }

  /** Whether the topic exists, and this client may know that. */
  private boolean canSee(Topic topic) throws InterruptedException {
    try {
      return missing(List.of(topic)).isEmpty();
    } catch (KafkaException e) {
      if (e.getCause() instanceof AuthorizationException) {
        return false;
      }
      throw e;
    }
  }

  /** Creates the topics that are missing; those that exist are left as they are. */
  public void create(List<Topic> topics) throws InterruptedException {
    List<Topic> missing = missing(topics);
    Map<Topic, Throwable> refused = create(missing, Topic::settings);
    if (!refused.isEmpty()) {
      // Managed clusters allow few settings, and only the policy is needed.
      Map<Topic, Throwable> refusedAgain =
          create(
              List.copyOf(refused.keySet()),
              topic -> Map.of(CLEANUP_POLICY, topic.cleanupPolicy()));
      if (!refusedAgain.isEmpty()) {
        Map.Entry<Topic, Throwable> first = refusedAgain.entrySet().iterator().next();
        throw DiagnosedException.lasting(
            "Kafka refuses to create the topic %s (%s); create it yourself, with cleanup.policy=%s"
                .formatted(
                    cluster.name(first.getKey()),
                    first.getValue().getMessage(),
                    first.getKey().cleanupPolicy()));
      }
      LOG.info(
          "Created {} with the cleanup policy alone, as Kafka refused more: {}",
          names(List.copyOf(refused.keySet())),
          refused.values().iterator().next().getMessage());
    }
    // A topic that was just created takes a moment to reach every broker.
    long deadline = System.nanoTime() + PROPAGATION.toNanos();
    while (!missing.isEmpty() && !missing(topics).isEmpty() && System.nanoTime() - deadline < 0) {
      TimeUnit.MILLISECONDS.sleep(50);
    }
    if (!missing.isEmpty()) {
      awaitLeaders(missing);
    }
  }

  /**
   * A producer whose first batch is turned away by a partition that is not ready, while its second
   * is taken, can never write the first. Asking for offsets waits until every leader is ready.
   */
  private void awaitLeaders(List<Topic> topics) throws InterruptedException {
    Map<TopicPartition, OffsetSpec> ends = new HashMap<>();
    layout(topics, List.of())
        .partitions(topics.toArray(Topic[]::new))
        .forEach(partition -> ends.put(partition, OffsetSpec.latest()));
    await(admin.listOffsets(ends).all(), "reach the new topics' partitions");
  }

  /** Empty without the permission to read them. */
  public Optional<Settings> settingsOf(Topic topic) throws InterruptedException {
    try {
      Config config = describe(resourceOf(topic));
      ConfigEntry policy = config.get(CLEANUP_POLICY);
      ConfigEntry maxBytes = config.get("max.message.bytes");
      return policy == null
          ? Optional.empty()
          : Optional.of(
              new Settings(
                  policy.value(),
                  policy.source() == ConfigEntry.ConfigSource.DYNAMIC_TOPIC_CONFIG,
                  maxBytes == null ? Integer.MAX_VALUE : Integer.parseInt(maxBytes.value())));
    } catch (KafkaException e) {
      if (e.getCause() instanceof AuthorizationException) {
        return Optional.empty();
      }
      throw e;
    }
  }

  /** Gives a topic the settings it would have been created with. Says whether Kafka allowed it. */
  public boolean restoreSettings(Topic topic) throws InterruptedException {
    return alter(topic, topic.settings())
        || alter(topic, Map.of(CLEANUP_POLICY, topic.cleanupPolicy()));
  }

  public ClusterChecks clusterChecks() {
    return new ClusterChecks(admin, this);
  }

  /** Leaves out the optional topics that are missing, or may not be described. */
  public TopicLayout layout(List<Topic> required, List<Topic> optional)
      throws InterruptedException {
    List<Topic> present = new ArrayList<>(required);
    for (Topic topic : optional) {
      if (canSee(topic)) {
        present.add(topic);
      }
    }
    return await(askLayout(present), "describe the topics");
  }

  public TopicLayout layout() throws InterruptedException {
    return layout(Topic.required(), List.of());
  }

  public KafkaFuture<TopicLayout> askLayout(List<Topic> topics) {
    return admin
        .describeTopics(names(topics))
        .allTopicNames()
        .thenApply(
            found -> {
              Map<Topic, TopicLayout.Shape> shapes = new EnumMap<>(Topic.class);
              for (Topic topic : topics) {
                TopicDescription it = requireNonNull(found.get(cluster.name(topic)));
                shapes.put(
                    topic,
                    new TopicLayout.Shape(
                        it.name(), String.valueOf(it.topicId()), it.partitions().size()));
              }
              return new TopicLayout(shapes);
            });
  }

  /**
   * The end of the log, open transactions included. A consumer's own end offset stops at the first
   * open one, and so could hide a checkpoint committed after it.
   */
  public long highWatermark(TopicPartition partition) throws InterruptedException {
    return await(
            admin.listOffsets(Map.of(partition, OffsetSpec.latest())).partitionResult(partition),
            "find the end of " + partition)
        .offset();
  }

  @Override
  public void close() {
    admin.close(Duration.ZERO);
  }

  /** Returns the topics whose settings Kafka refused, and why. */
  private Map<Topic, Throwable> create(
      List<Topic> topics, Function<Topic, Map<String, String>> settings)
      throws InterruptedException {
    Map<String, KafkaFuture<Void>> creations =
        admin
            .createTopics(
                topics.stream()
                    .map(
                        topic ->
                            new NewTopic(
                                    cluster.name(topic),
                                    Optional.of(topic.partitions()),
                                    Optional.empty())
                                .configs(settings.apply(topic)))
                    .toList())
            .values();
    Map<Topic, Throwable> refused = new EnumMap<>(Topic.class);
    for (Topic topic : topics) {
      try {
        await(
            requireNonNull(creations.get(cluster.name(topic))),
            "create the topic " + cluster.name(topic));
      } catch (KafkaException e) {
        if (isRefusedSetting(e)) {
          refused.put(topic, requireNonNull(e.getCause()));
        } else if (!(e.getCause() instanceof TopicExistsException)) {
          throw e;
        }
      }
    }
    return refused;
  }

  private boolean alter(Topic topic, Map<String, String> settings) throws InterruptedException {
    List<AlterConfigOp> changes =
        settings.entrySet().stream()
            .map(
                setting ->
                    new AlterConfigOp(
                        new ConfigEntry(setting.getKey(), setting.getValue()),
                        AlterConfigOp.OpType.SET))
            .toList();
    try {
      await(
          admin.incrementalAlterConfigs(Map.of(resourceOf(topic), changes)).all(),
          "change the settings of " + cluster.name(topic));
      return true;
    } catch (KafkaException e) {
      if (isRefusedSetting(e) || e.getCause() instanceof AuthorizationException) {
        return false;
      }
      throw e;
    }
  }

  private static boolean isRefusedSetting(KafkaException failure) {
    // Missing permissions and missing brokers are kinds of invalid configuration too.
    return failure.getCause() instanceof PolicyViolationException
        || (failure.getCause() != null
            && failure.getCause().getClass() == InvalidConfigurationException.class)
        || failure.getCause() instanceof InvalidRequestException;
  }

  Config describe(ConfigResource resource) throws InterruptedException {
    return requireNonNull(
        await(
                admin.describeConfigs(List.of(resource)).all(),
                "read the settings of " + resource.name())
            .get(resource));
  }

  private ConfigResource resourceOf(Topic topic) {
    return new ConfigResource(ConfigResource.Type.TOPIC, cluster.name(topic));
  }

  private List<String> names(List<Topic> topics) {
    return topics.stream().map(cluster::name).toList();
  }

  static <T> T await(KafkaFuture<T> future, String action) throws InterruptedException {
    try {
      return future.get();
    } catch (ExecutionException e) {
      throw new KafkaException("cannot " + action, e.getCause());
    }
  }
}
