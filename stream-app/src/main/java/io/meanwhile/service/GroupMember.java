package io.meanwhile.service;

import io.meanwhile.kafka.DiagnosedException;
import io.meanwhile.kafka.KafkaFailure;
import io.meanwhile.kafka.Topic;
import io.meanwhile.kafka.TopicLayout;
import io.meanwhile.service.input.OwnedPartitions;
import io.meanwhile.service.output.ServiceMetrics;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.CommitFailedException;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetOutOfRangeException;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Membership of the group, with one set of clients. Each assignment is a new {@link
 * AssignmentRunner}; any failure ends the membership. One thread runs it.
 */
public final class GroupMember {
  private static final Logger LOG = LoggerFactory.getLogger(GroupMember.class);
  private static final Duration POLL = Duration.ofMillis(100);
  private static final Duration DRAIN = Duration.ofSeconds(3);
  private static final Duration SURVEY_INTERVAL = Duration.ofSeconds(2);

  /** A rebalance takes a session timeout at worst, unless something is stuck. */
  private static final int SESSION_TIMEOUTS_TO_JOIN = 12;

  private final Service.Setup setup;
  private final MemberClients clients;
  private final TopicLayout layout;
  private final ServiceMetrics metrics;
  private final LifeCycle lifeCycle;

  private volatile @Nullable AssignmentRunner runner;

  private volatile long lastAnswer = System.nanoTime();
  private @Nullable OwnedPartitions assigned;
  private long lastInGroup = System.nanoTime();
  private KafkaFuture<TopicLayout> survey;

  GroupMember(
      Service.Setup setup,
      MemberClients clients,
      TopicLayout layout,
      ServiceMetrics metrics,
      LifeCycle lifeCycle) {
    this.lifeCycle = lifeCycle;
    this.setup = setup;
    this.clients = clients;
    this.layout = layout;
    this.metrics = metrics;
    survey = KafkaFuture.completedFuture(layout);
  }

  /** Returns after an orderly stop, and throws on trouble. */
  public void run(Runnable onPoll) throws InterruptedException {
    try {
      lifeCycle.moveTo(InstanceState.JOINING);
      beginTransactions();
      clients.ticks.subscribe(List.of(layout.of(Topic.TICKS).name()), new Rebalances());
      while (!lifeCycle.isStopping()) {
        step();
        onPoll.run();
      }
      if (runner != null) {
        runner.drain(DRAIN);
      }
      handOver();
    } catch (RuntimeException e) {
      // The first failure is the cause, and this one may only follow from it.
      clients.fail(e);
      clients.throwIfFailed();
    } finally {
      Thread.interrupted();
      abandon();
    }
  }

  /** Empty while Kafka answers. Any thread may ask. */
  Optional<String> whyOutOfTouch() {
    AssignmentRunner current = runner;
    if (System.nanoTime() - lastAnswer
        > setup.cluster().sessionTimeout().plus(SURVEY_INTERVAL).toNanos()) {
      return Optional.of(KafkaFailure.SILENCE);
    }
    // Under a quota a checkpoint can come late, though all is well.
    return current == null || current.holdsLease() || isThrottled()
        ? Optional.empty()
        : Optional.of(KafkaFailure.SILENCE);
  }

  /** Whether a stop has anything to save. */
  boolean ownsPartitions() {
    return runner != null;
  }

  private void beginTransactions() throws InterruptedException {
    try {
      clients.checkpoints.open();
    } catch (TimeoutException e) {
      throw clients.topics.clusterChecks().isReachable()
          ? DiagnosedException.passing(
              "Kafka answers, but cannot start a transaction: check that the cluster has as many brokers as its transaction.state.log.replication.factor and transaction.state.log.min.isr ask for")
          : e;
    }
  }

  private ConsumerRecords<byte[], byte[]> poll() {
    try {
      return clients.ticks.poll(POLL);
    } catch (OffsetOutOfRangeException gap) {
      if (runner == null) {
        throw gap;
      }
      runner.skipGaps(gap.offsetOutOfRangePartitions());
      return ConsumerRecords.empty();
    }
  }

  private void step() throws InterruptedException {
    ConsumerRecords<byte[], byte[]> records = poll();
    clients.throwIfFailed();
    if (runner != null) {
      runner.take(records);
    } else if (assigned != null) {
      begin(assigned);
    }
    requireToBeLetIn();
    if (survey.isDone() && System.nanoTime() - lastAnswer > SURVEY_INTERVAL.toNanos()) {
      surveyTopics();
    }
  }

  /** The consumer would wait for ever, and without a word. */
  private void requireToBeLetIn() {
    if (lifeCycle.state() != InstanceState.JOINING) {
      lastInGroup = System.nanoTime();
      return;
    }
    Duration patience = setup.cluster().sessionTimeout().multipliedBy(SESSION_TIMEOUTS_TO_JOIN);
    if (System.nanoTime() - lastInGroup > patience.toNanos()) {
      throw DiagnosedException.passing(
          "the group %s has not let this instance in for %d s: look for a member that is stuck, or restart the broker that coordinates the group"
              .formatted(setup.group(), patience.toSeconds()));
    }
  }

  private void begin(OwnedPartitions owned) throws InterruptedException {
    assigned = null;
    metrics.partitions.set(owned.partitions().size());
    if (owned.partitions().isEmpty()) {
      lifeCycle.moveTo(InstanceState.STANDING_BY);
      LOG.info(
          "Standing by: the other instances own all {} ticks partitions",
          layout.of(Topic.TICKS).partitions());
    } else {
      lifeCycle.moveTo(InstanceState.CATCHING_UP);
      runner = new AssignmentRunner(setup, clients, owned, metrics, lifeCycle);
      clients.ticks.resume(owned.ticks());
    }
  }

  private void surveyTopics() throws InterruptedException {
    try {
      if (!survey.get().equals(layout)) {
        throw new KafkaException("a topic has gained partitions, or was made again");
      }
    } catch (ExecutionException e) {
      throw new KafkaException("cannot describe the topics", e.getCause());
    }
    lastAnswer = System.nanoTime();
    survey = clients.topics.askLayout(layout.topics());
    noteThrottling();
    metrics.lag.set(
        clients.ticks.assignment().stream()
            .mapToLong(partition -> clients.ticks.currentLag(partition).orElse(0))
            .sum());
  }

  private void noteThrottling() {
    boolean throttled = clients.areThrottled();
    if (throttled && !isThrottled()) {
      LOG.warn(
          "Kafka is throttling this instance to keep it within a quota, so prices come later and less often: raise the quota of its user or client id");
    } else if (!throttled && isThrottled()) {
      LOG.info("Kafka no longer throttles this instance");
    }
    metrics.throttled.set(throttled ? 1 : 0);
  }

  private boolean isThrottled() {
    return metrics.throttled.get() > 0;
  }

  private void handOver() throws InterruptedException {
    if (runner != null) {
      runner.handOver();
      forget();
    }
  }

  private void abandon() throws InterruptedException {
    AssignmentRunner current = runner;
    forget();
    if (current != null) {
      current.abandon();
    }
  }

  private void forget() {
    lifeCycle.moveTo(InstanceState.JOINING);
    runner = null;
    metrics.partitions.set(0);
    metrics.lag.set(0);
  }

  /** Rebalances are eager: every instance gives up everything before any takes anything. */
  private final class Rebalances implements ConsumerRebalanceListener {
    @Override
    public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
      clients.ticks.pause(partitions);
      // The consumer insists on some position before the checkpoint has given one.
      clients.ticks.seekToBeginning(partitions);
      // Partitions that were added since wait for the survey to end this membership.
      int known = layout.of(Topic.TICKS).partitions();
      assigned =
          new OwnedPartitions(
              layout,
              partitions.stream()
                  .map(TopicPartition::partition)
                  .filter(index -> index < known)
                  .collect(Collectors.toUnmodifiableSet()));
    }

    @Override
    public void onPartitionsRevoked(Collection<TopicPartition> partitions) {
      assigned = null;
      try {
        if (!clients.hasFailed()) {
          handOver();
        }
      } catch (InterruptedException | RuntimeException e) {
        clients.fail(e);
      }
    }

    @Override
    public void onPartitionsLost(Collection<TopicPartition> partitions) {
      clients.fail(new CommitFailedException());
    }
  }
}
