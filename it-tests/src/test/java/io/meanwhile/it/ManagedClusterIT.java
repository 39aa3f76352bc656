package io.meanwhile.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.meanwhile.kafka.embedded.EmbeddedBroker;
import io.meanwhile.service.Service;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.FeatureUpdate;
import org.apache.kafka.clients.admin.UpdateFeaturesOptions;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.quota.ClientQuotaAlteration;
import org.apache.kafka.common.quota.ClientQuotaEntity;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.server.policy.CreateTopicPolicy;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A broker like a managed or an older one: it has a policy on new topics, creates topics on demand,
 * commits offsets by the topic's name, and has quotas.
 */
class ManagedClusterIT extends WithLocalServices {
  /** Refuses small segments, as Confluent Cloud and MSK do. */
  public static final class LargeSegmentsOnly implements CreateTopicPolicy {
    @Override
    public void validate(RequestMetadata request) {
      if (request.topic().startsWith("forbidden.") || request.topic().equals("byHand.risk")) {
        throw new PolicyViolationException("that name is taken");
      }
      if (Long.parseLong(request.configs().getOrDefault("segment.bytes", "" + Long.MAX_VALUE))
          < 50 << 20) {
        throw new PolicyViolationException("segment.bytes must be at least 52428800");
      }
    }

    @Override
    public void configure(Map<String, ?> settings) {}

    @Override
    public void close() {}
  }

  private static EmbeddedBroker broker;

  @BeforeAll
  static void startBroker(@TempDir Path folder) throws Exception {
    broker =
        EmbeddedBroker.start(
            folder,
            0,
            Map.of(
                "create.topic.policy.class.name",
                LargeSegmentsOnly.class.getName(),
                "auto.create.topics.enable",
                "true",
                "group.min.session.timeout.ms",
                "100"));
    try (Admin admin = Admin.create(Map.of("bootstrap.servers", broker.address()))) {
      admin
          .updateFeatures(
              Map.of(
                  "transaction.version",
                  new FeatureUpdate((short) 1, FeatureUpdate.UpgradeType.SAFE_DOWNGRADE)),
              new UpdateFeaturesOptions())
          .all()
          .get();
    }
  }

  @AfterAll
  static void stopBroker() throws IOException {
    broker.close();
  }

  @Override
  String broker() {
    return broker.address();
  }

  private String policyOf(String topic) throws Exception {
    ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, prefix + "." + topic);
    return client
        .admin
        .describeConfigs(List.of(resource))
        .all()
        .get()
        .get(resource)
        .get("cleanup.policy")
        .value();
  }

  @Test
  void topicsAreCreatedWithTheCleanupPolicyAlone() throws Exception {
    services.serve();
    sendContract("P", "A");
    sendTick("A", MORNING, 100);

    awaitPrices(100, "P");
    assertThat(policyOf("prices")).isEqualTo("compact");
    assertThat(
            client
                .admin
                .describeTopics(List.of(prefix + ".prices"))
                .allTopicNames()
                .get()
                .get(prefix + ".prices")
                .partitions())
        .hasSize(4);
    try (LocalServices forbidden = new LocalServices(broker(), "forbidden")) {
      assertThatThrownBy(forbidden.start(1)::awaitEnd)
          .hasMessageContainingAll("that name is taken", "create it yourself");
    }
  }

  @Test
  void aClusterThatRefusesTheRiskTopicStillGetsItsPrices() throws Exception {
    try (LocalServices byHand = new LocalServices(broker(), "byHand");
        Client sender = new Client(broker(), "byHand")) {
      Service service = byHand.serve();
      sender.send("contracts", "P", Desk.contract("P", "A", 100, 4));
      sender.send("ticks", "A", tick("A", MORNING, 100));

      await()
          .atMost(Program.PATIENCE)
          .until(() -> LocalServices.metric(service, "snapshots_total") > 0);
      assertThat(byHand.log()).containsOnlyOnce("No totals are published").contains("--no-totals");
      assertThat(LocalServices.metric(service, "restarts_total")).isZero();
    }
  }

  @Test
  void badRecordsOnAContractsTopicThatWasMadeAgainAreReported() throws Exception {
    services.serve();
    for (String id : List.of("P", "Q", "R")) {
      sendContract(id, "A");
    }
    await()
        .atMost(Program.PATIENCE)
        .until(() -> client.isCheckpointed(prefix, client.partition("contracts", 0)));
    client.admin.deleteTopics(List.of(prefix + ".contracts")).all().get();
    services.awaitLog(".contracts was deleted and made again");
    services.stopAll();
    // As a commit by name that lands just after the topic is back does.
    await()
        .atMost(Program.PATIENCE)
        .ignoreExceptions()
        .untilAsserted(
            () ->
                client
                    .admin
                    .alterConsumerGroupOffsets(
                        prefix, Map.of(client.partition("contracts", 0), new OffsetAndMetadata(3)))
                    .all()
                    .get());
    try (Client fresh = new Client(broker(), prefix)) {
      for (String id : List.of("X", "Y", "Z")) {
        fresh.send("contracts", id, "{}");
      }
    }

    services.serve();
    awaitRejected("X", "Y", "Z");
  }

  @Test
  void deletedTopicsThatTheBrokerBringsBackAreCompactedAgainAndLoseNoMarket() throws Exception {
    services.serve();
    sendContract("P", "A");
    sendTick("A", MORNING, 100);
    await().atMost(Program.PATIENCE).until(() -> client.isCheckpointed(prefix));

    client.admin.deleteTopics(List.of(prefix + ".prices", prefix + ".checkpoints")).all().get();
    client.close();
    client = new Client(broker(), prefix);
    client.send("prices", "NONE", null);
    client.send("checkpoints", "none", null);
    client.send("ticks", "A", "{\"underlying\":\"A\",\"spot\":101}");

    services.awaitLog(
        ".prices was deleted and made again", ".checkpoints was deleted and made again");
    await()
        .atMost(Program.PATIENCE)
        .untilAsserted(
            () ->
                assertThat(List.of(policyOf("prices"), policyOf("checkpoints")))
                    .containsOnly("compact"));
    awaitPrices(101, "P");
  }

  @Test
  void aThrottledInstanceSaysSoAndStaysReady() throws Exception {
    ClientQuotaEntity entity = new ClientQuotaEntity(Map.of(ClientQuotaEntity.CLIENT_ID, prefix));
    client
        .admin
        .alterClientQuotas(
            List.of(
                new ClientQuotaAlteration(
                    entity,
                    List.of(new ClientQuotaAlteration.Op("producer_byte_rate", 100_000.0)))))
        .all()
        .get();
    try (LocalServices throttled =
        new LocalServices(broker(), prefix, Map.of("client.id", prefix))) {
      Service service = throttled.serve();
      Desk desk = new Desk(client);
      desk.open(10, 50);
      AtomicLong throttledSince = new AtomicLong(System.nanoTime());
      // For longer than a lease lasts.
      await()
          .atMost(Program.PATIENCE)
          .pollInterval(Duration.ofMillis(20))
          .until(
              () -> {
                desk.trade(20);
                assertThat(service.whyNotReady()).as(throttled::log).isEmpty();
                if (LocalServices.metric(service, "throttled") == 0) {
                  throttledSince.set(System.nanoTime());
                }
                return System.nanoTime() - throttledSince.get() > TimeUnit.SECONDS.toNanos(12);
              });

      assertThat(throttled.log()).containsOnlyOnce("Kafka is throttling this instance");
      assertThat(LocalServices.metric(service, "restarts_total")).isZero();
    }
  }

  @Test
  void aGroupThatNeverLetsTheInstanceInIsNamed() throws Exception {
    services.cluster.createTopics();
    try (var stuck =
            new KafkaConsumer<>(
                Map.of("bootstrap.servers", broker(), "group.id", prefix),
                new StringDeserializer(),
                new StringDeserializer());
        LocalServices waiting =
            new LocalServices(
                broker(),
                prefix,
                Map.of("session.timeout.ms", "250", "heartbeat.interval.ms", "50"))) {
      stuck.subscribe(List.of(prefix + ".ticks"));
      await()
          .atMost(Program.PATIENCE)
          .pollInSameThread()
          .until(
              () -> stuck.poll(Duration.ofMillis(50)).isEmpty() && !stuck.assignment().isEmpty());
      waiting.start(1);

      waiting.awaitLog("has not let this instance in for 3 s");
    }
  }

  @Test
  void tooFewBrokersForTheTransactionLogIsNamed(@TempDir Path folder) throws Exception {
    try (EmbeddedBroker single =
            EmbeddedBroker.start(
                folder, 0, Map.of("transaction.state.log.replication.factor", "3"));
        LocalServices waiting = new LocalServices(single.address(), prefix)) {
      Service service = waiting.start(1);

      waiting.awaitLog(
          "transaction.state.log.replication.factor is 3, but the cluster has 1 broker");
      assertThat(waiting.log()).doesNotContain("cannot reach");
      assertThat(service.isRunning()).isTrue();
    }
  }
}
