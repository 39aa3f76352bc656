package io.meanwhile.kafka;

import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.CommitFailedException;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Membership of the group, with one set of clients. Each assignment is a new {@link Tenure}; any
 * trouble ends the session. One thread runs it.
 */
final class Session {
  private static final Logger LOG = LoggerFactory.getLogger(Session.class);
  private static final Duration POLL = Duration.ofMillis(100);
  private static final Duration DRAIN = Duration.ofSeconds(3);
  private static final Duration SURVEY_INTERVAL = Duration.ofSeconds(2);

  private final Service.Setup setup;
  private final Clients clients;
  private final Layout layout;
  private final Meters meters;

  private volatile @Nullable Tenure tenure;
  private volatile boolean onStandby;
  private volatile long lastAnswer = System.nanoTime();
  private @Nullable Share assigned;
  private KafkaFuture<Layout> survey;

  Session(Service.Setup setup, Clients clients, Layout layout, Meters meters) {
    this.setup = setup;
    this.clients = clients;
    this.layout = layout;
    this.meters = meters;
    survey = KafkaFuture.completedFuture(layout);
  }

  /** Returns after an orderly stop, and throws on trouble. */
  void run(BooleanSupplier stopping, Runnable onPoll) throws InterruptedException {
    try {
      clients.checkpoints.initTransactions();
      clients.ticks.subscribe(List.of(layout.of(Topic.TICKS).name()), new Rebalances());
      while (!stopping.getAsBoolean()) {
        step();
        onPoll.run();
      }
      if (tenure != null) {
        tenure.drain(DRAIN);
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

  /** Any thread may ask. */
  Optional<String> whyNotReady() {
    Tenure current = tenure;
    if (System.nanoTime() - lastAnswer
        > setup.cluster().sessionTimeout().plus(SURVEY_INTERVAL).toNanos()) {
      return Optional.of(Trouble.SILENCE);
    }
    if (current != null) {
      return current.whyNotReady();
    }
    return onStandby ? Optional.empty() : Optional.of("joining the group " + setup.group());
  }

  /** Whether a stop has anything to save. */
  boolean ownsPartitions() {
    return tenure != null;
  }

  private void step() throws InterruptedException {
    ConsumerRecords<byte[], byte[]> records = clients.ticks.poll(POLL);
    clients.throwIfFailed();
    if (tenure != null) {
      tenure.take(records);
    } else if (assigned != null) {
      begin(assigned);
    }
    if (survey.isDone() && System.nanoTime() - lastAnswer > SURVEY_INTERVAL.toNanos()) {
      surveyTopics();
    }
  }

  private void begin(Share share) throws InterruptedException {
    assigned = null;
    meters.partitions.set(share.partitions().size());
    onStandby = share.partitions().isEmpty();
    if (onStandby) {
      LOG.info(
          "Standing by: the other instances own all {} ticks partitions",
          layout.of(Topic.TICKS).partitions());
    } else {
      tenure = new Tenure(setup, clients, share, meters);
      clients.ticks.resume(share.ticks());
    }
  }

  private void surveyTopics() throws InterruptedException {
    try {
      if (!survey.get().equals(layout)) {
        throw new KafkaException("the topics have changed");
      }
    } catch (ExecutionException e) {
      throw new KafkaException("cannot describe the topics", e.getCause());
    }
    lastAnswer = System.nanoTime();
    survey = clients.topics.askLayout();
    meters.lag.set(
        clients.ticks.assignment().stream()
            .mapToLong(partition -> clients.ticks.currentLag(partition).orElse(0))
            .sum());
  }

  private void handOver() throws InterruptedException {
    if (tenure != null) {
      tenure.handOver();
      forget();
    }
  }

  private void abandon() throws InterruptedException {
    Tenure current = tenure;
    forget();
    if (current != null) {
      current.abandon();
    }
  }

  private void forget() {
    tenure = null;
    meters.partitions.set(0);
    meters.lag.set(0);
  }

  /** Rebalances are eager: every instance gives up everything before any takes anything. */
  private final class Rebalances implements ConsumerRebalanceListener {
    @Override
    public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
      clients.ticks.pause(partitions);
      // Partitions that were added since wait for the survey to end this session.
      int known = layout.of(Topic.TICKS).partitions();
      assigned =
          new Share(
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
