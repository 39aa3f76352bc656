package io.meanwhile.service;

import io.meanwhile.kafka.Cluster;
import io.meanwhile.kafka.KafkaFailure;
import io.meanwhile.kafka.Topic;
import io.meanwhile.kafka.TopicAdmin;
import io.meanwhile.kafka.TopicLayout;
import io.meanwhile.service.output.RecordLimits;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.common.KafkaException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Gets the topics ready for each new set of clients, and notices what has happened to them since.
 */
final class TopicPreparation {
  private static final Logger LOG = LoggerFactory.getLogger(TopicPreparation.class);

  private final RecordLimits limits;
  private final Map<Topic, String> firstIds = new EnumMap<>(Topic.class);

  /** By id, so that each topic is spoken of once. */
  private final Set<String> checkedIds = new HashSet<>();

  private boolean warnedOfRiskTopic;

  TopicPreparation(RecordLimits limits) {
    this.limits = limits;
  }

  TopicLayout prepare(TopicAdmin topics, Service.Setup setup) throws InterruptedException {
    topics.create(Topic.required());
    if (setup.totals()) {
      createRiskTopic(topics, setup.cluster());
    }
    TopicLayout layout = topics.layout(Topic.required(), List.of(Topic.RISK));
    for (Topic topic : layout.topics()) {
      TopicLayout.Shape shape = layout.of(topic);
      TopicAdmin.Settings settings = topics.settingsOf(topic).orElse(null);
      if (settings != null) {
        limits.configure(shape.name(), settings);
      }
      if (!checkedIds.contains(topic + shape.id())) {
        boolean madeAgain =
            !firstIds.computeIfAbsent(topic, first -> shape.id()).equals(shape.id());
        if (madeAgain) {
          warnOfLoss(topic, shape.name(), settings != null);
        }
        if (settings != null && !settings.cleanupPolicy().equals(topic.cleanupPolicy())) {
          // A broker that creates topics on demand brings a deleted one back with its defaults.
          boolean isAccident =
              !settings.policyIsChosen() && (madeAgain || topic == Topic.CHECKPOINTS);
          if (isAccident && topics.restoreSettings(topic)) {
            LOG.warn(
                "The topic {} had the broker's default cleanup.policy={}; set it to {}",
                shape.name(),
                settings.cleanupPolicy(),
                topic.cleanupPolicy());
          } else {
            LOG.warn(
                "The topic {} has cleanup.policy={}; want {}, or records that still count may be dropped",
                shape.name(),
                settings.cleanupPolicy(),
                topic.cleanupPolicy());
          }
        }
        checkedIds.add(topic + shape.id());
      }
    }
    return layout;
  }

  /** Where operators make each topic themselves, the lack of this one must not stop the prices. */
  private void createRiskTopic(TopicAdmin topics, Cluster cluster) throws InterruptedException {
    try {
      topics.create(List.of(Topic.RISK));
    } catch (KafkaException e) {
      KafkaFailure failure = KafkaFailure.of(e, cluster);
      if (!failure.lasting()) {
        throw e;
      }
      if (!warnedOfRiskTopic) {
        warnedOfRiskTopic = true;
        LOG.warn(
            "No totals are published: {}. Create {} with cleanup.policy=compact, let this instance read and write it, and restart; or pass --no-totals",
            failure.message(),
            cluster.name(Topic.RISK));
      }
    }
  }

  private static void warnOfLoss(Topic topic, String name, boolean policyIsKnown) {
    LOG.warn(
        "The topic {} was deleted and made again{}{}",
        name,
        topic == Topic.CHECKPOINTS
            ? ". Markets are rebuilt from the ticks that are left: have the feed send every parameter again"
            : "",
        policyIsKnown ? "" : ". Check that it has cleanup.policy=" + topic.cleanupPolicy());
  }
}
