package io.meanwhile.service;

import io.meanwhile.kafka.Cluster;
import io.meanwhile.kafka.DiagnosedException;
import io.meanwhile.kafka.KafkaFailure;
import io.meanwhile.kafka.Topic;
import io.meanwhile.kafka.TopicAdmin;
import io.meanwhile.kafka.TopicLayout;
import io.meanwhile.repricing.Repricer;
import io.meanwhile.schemas.MessageReader;
import io.meanwhile.service.output.RecordLimits;
import io.meanwhile.service.output.ServiceMetrics;
import io.meanwhile.threads.DaemonThreads;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One instance of the service: a pipeline between the topics, which outlasts trouble with Kafka.
 */
public final class Service implements AutoCloseable {
  public static final int DEFAULT_MAX_CONTRACTS = 100_000;

  /**
   * What an instance is told.
   *
   * @param maxContracts in the whole book; all instances of a group need the same
   * @param warmUp the longest that the instance spends on made-up ticks before it joins the group
   * @param totals whether to publish the risk topic
   */
  public record Setup(
      Cluster cluster,
      String group,
      MessageReader reader,
      Repricer repricer,
      int maxContracts,
      Duration warmUp,
      boolean totals) {
    boolean publishesTotals(TopicLayout layout) {
      return totals && layout.has(Topic.RISK);
    }
  }

  private static final Logger LOG = LoggerFactory.getLogger(Service.class);
  private static final Duration ADMIN_PATIENCE = Duration.ofSeconds(10);

  /** Leaves an embedded broker time to stop too, within ten seconds. */
  private static final Duration STOP_PATIENCE = Duration.ofSeconds(6);

  /** Longer than any wait on Kafka, all of which time out. */
  private static final Duration STUCK = Duration.ofMinutes(10);

  private final Setup setup;
  private final ServiceMetrics metrics;
  private final CompletableFuture<Boolean> ended = new CompletableFuture<>();
  private final LifeCycle lifeCycle = new LifeCycle();
  private final RecordLimits limits = new RecordLimits();
  private final TopicPreparation topicPreparation = new TopicPreparation(limits);
  private final RetrySchedule retries = new RetrySchedule();

  /** One for all of this instance's clients, as the cluster remembers each id for days. */
  private final String transactionalId;

  private final Thread thread;

  private volatile @Nullable GroupMember member;
  private volatile @Nullable String lastFailure;
  private volatile long lastProgress = System.nanoTime();

  private boolean warmedUp;

  /** Starts in the background, and waits there for the cluster if need be. */
  public Service(Setup setup) {
    this.setup = setup;
    transactionalId = setup.group() + "-" + UUID.randomUUID();
    metrics = new ServiceMetrics(setup.repricer().statistics());
    thread = DaemonThreads.start("kafka-member", this::run);
  }

  /** Whether the service has neither failed, stuck nor been closed. */
  public boolean isRunning() {
    return !ended.isDone() && System.nanoTime() - lastProgress < STUCK.toNanos();
  }

  /** Empty while this instance is doing its part and is in touch with the cluster. */
  public Optional<String> whyNotReady() {
    GroupMember current = member;
    return lifeCycle
        .state()
        .whyNotReady()
        .or(() -> current == null ? Optional.empty() : current.whyOutOfTouch());
  }

  /** In Prometheus's text format. */
  public String metrics() {
    return metrics.scrape();
  }

  /** Waits until the service is closed, and throws if it fails first. */
  public void awaitEnd() throws IOException, InterruptedException {
    try {
      ended.get();
    } catch (ExecutionException e) {
      throw e.getCause() instanceof IOException told
          ? told
          : new IOException("the service stopped", e.getCause());
    }
  }

  /**
   * Finishes the current prices, saves a checkpoint and leaves the group, as far as time allows.
   */
  @Override
  public void close() {
    lifeCycle.moveTo(InstanceState.STOPPING);
    GroupMember current = member;
    if (current == null || !current.ownsPartitions()) {
      thread.interrupt();
    }
    try {
      thread.join(STOP_PATIENCE.toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    if (ended.complete(true)) {
      LOG.warn(
          "Stopped before Kafka took a last checkpoint; the next start reads those ticks again");
    }
  }

  private void run() {
    try {
      while (!lifeCycle.isStopping()) {
        attempt();
      }
      ended.complete(true);
    } catch (InterruptedException e) {
      ended.complete(true);
    } catch (IOException e) {
      ended.completeExceptionally(e);
    } catch (UncheckedIOException e) {
      ended.completeExceptionally(e.getCause());
    } catch (RuntimeException | Error e) {
      LOG.error("The service failed", e);
      ended.completeExceptionally(e);
    } finally {
      lifeCycle.moveTo(InstanceState.STOPPING);
    }
  }

  private void attempt() throws IOException, InterruptedException {
    long start = System.nanoTime();
    lastProgress = start;
    try {
      runMember();
    } catch (KafkaException e) {
      if (lifeCycle.isStopping()) {
        return;
      }
      KafkaFailure diagnosis = KafkaFailure.of(e, setup.cluster());
      if (diagnosis.lasting()) {
        throw diagnosis.exception();
      }
      if (!diagnosis.message().equals(lastFailure)) {
        lastFailure = diagnosis.message();
        LOG.warn("Not pricing, and will keep trying: {}", lastFailure);
      }
      metrics.restarts.increment();
      TimeUnit.NANOSECONDS.sleep(
          retries.pauseAfter(Duration.ofNanos(System.nanoTime() - start)).toNanos());
    }
  }

  private void runMember() throws InterruptedException {
    try (TopicAdmin topics = new TopicAdmin(setup.cluster(), ADMIN_PATIENCE)) {
      TopicLayout layout = topicPreparation.prepare(topics, setup);
      topics.clusterChecks().requireRoomForInternalTopics();
      if (!warmedUp) {
        lifeCycle.moveTo(InstanceState.WARMING_UP);
        TickPathWarmUp.run(setup, layout);
        warmedUp = true;
      }
      try (MemberClients clients =
          new MemberClients(setup.cluster(), setup.group(), transactionalId, topics, limits)) {
        GroupMember next = new GroupMember(setup, clients, layout, metrics, lifeCycle);
        member = next;
        next.run(this::noteProgress);
      } catch (KafkaException e) {
        lifeCycle.moveTo(InstanceState.CONNECTING);
        if (KafkaFailure.isTimeout(e)
            && !lifeCycle.isStopping()
            && topics.clusterChecks().isReachable()) {
          throw DiagnosedException.passing(
              "Kafka answers, but a request took too long: check the brokers' load, quotas and in-sync replicas ("
                  + KafkaFailure.details(e)
                  + ")");
        }
        throw e;
      } finally {
        member = null;
      }
    }
  }

  private void noteProgress() {
    lastProgress = System.nanoTime();
    if (lastFailure != null && whyNotReady().isEmpty()) {
      lastFailure = null;
    }
  }
}
