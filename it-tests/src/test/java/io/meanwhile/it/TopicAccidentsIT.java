package io.meanwhile.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.meanwhile.kafka.Topic;
import io.meanwhile.kafka.tools.ResultReader;
import io.meanwhile.service.Service;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.admin.TransactionListing;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;

/** Topics that are changed, cut short or set up wrongly under the service. */
class TopicAccidentsIT extends WithLocalServices {
  private static final Map<String, String> COMPACT = Map.of("cleanup.policy", "compact");

  private List<String> transactionalIds() throws Exception {
    return client.admin.listTransactions().all().get().stream()
        .map(TransactionListing::transactionalId)
        .filter(id -> id.startsWith(prefix))
        .toList();
  }

  @Test
  void addedOutputPartitionsLeaveNothingStale() throws Exception {
    client.createTopic("prices", 1, COMPACT);
    client.createTopic("distributions", 1, COMPACT);
    services.serve();
    List<String> ids = IntStream.range(0, 8).mapToObj(k -> "P" + k).toList();
    for (String id : ids) {
      sendContract(id, "U" + id);
      sendTick("U" + id, MORNING, 100);
    }
    awaitPrices(100, ids.toArray(String[]::new));
    client.awaitThat(() -> assertThat(client.latest("distributions")).hasSize(8));
    Set<String> averages = client.latest("distributions").keySet();

    try (ResultReader watch = new ResultReader(services.cluster, Topic.PRICES)) {
      Map<String, String> shown = new HashMap<>();
      watch.current().forEach(price -> shown.put(price.key(), price.json()));
      client
          .admin
          .createPartitions(
              Map.of(
                  prefix + ".prices",
                  NewPartitions.increaseTo(5),
                  prefix + ".distributions",
                  NewPartitions.increaseTo(5)))
          .all()
          .get();
      services.awaitLog("gained partitions");
      for (String id : ids) {
        sendTick("U" + id, MORNING, 101);
      }
      client.send("contracts", "P0", null);
      client.send("contracts", "P1", null);

      client.awaitThat(
          () -> {
            assertThat(ids)
                .map(id -> client.partitionsHolding("prices", id).size())
                .containsExactly(0, 0, 1, 1, 1, 1, 1, 1);
            assertThat(averages)
                .map(id -> client.partitionsHolding("distributions", id).size())
                .containsExactly(0, 0, 1, 1, 1, 1, 1, 1);
          });
      assertThat(ids)
          .anyMatch(
              id ->
                  client.partitionsHolding("prices", id).stream()
                      .anyMatch(partition -> partition > 0));
      await()
          .atMost(Program.PATIENCE)
          .pollInSameThread()
          .untilAsserted(
              () -> {
                watch
                    .changes()
                    .forEach(price -> shown.compute(price.key(), (id, older) -> price.json()));
                assertThat(shown)
                    .containsOnlyKeys(ids.subList(2, 8))
                    .allSatisfy((id, json) -> assertThat(json).contains("\"spot\":101"));
              });
    }
  }

  @Test
  void readersSkipOldSnapshotsThatAreYetToBeTombstoned() throws Exception {
    client.createTopic("prices", 5, COMPACT);
    List<String> ids = IntStream.range(0, 8).mapToObj(k -> "P" + k).toList();
    for (int partition = 0; partition < 5; partition++) {
      for (String id : ids) {
        client.queue("prices", partition, id, "old").get();
      }
    }
    for (String id : ids) {
      client.send("prices", id, id.equals("P0") ? "new" : null);
    }

    try (ResultReader watch = new ResultReader(services.cluster, Topic.PRICES)) {
      assertThat(watch.current()).containsExactly(new ResultReader.Result("P0", "new"));
    }
  }

  @Test
  void recordsThatATopicRefusesDoNotRestartTheClients() throws Exception {
    client.createTopic(
        "rejected", 1, Map.of("cleanup.policy", "compact", "max.message.bytes", "3000"));
    for (String topic : List.of("prices", "distributions", "checkpoints")) {
      client.createTopic(
          topic,
          1,
          Map.of(
              "cleanup.policy",
              "compact",
              "max.message.bytes",
              topic.equals("prices") ? "600" : "3000"));
    }
    Service service = services.serve();
    String curve =
        IntStream.range(1, 300)
            .mapToObj(k -> "{\"time\":" + k / 100.0 + ",\"value\":0.2}")
            .collect(Collectors.joining(","));
    client.queue("ticks", 0, null, "not JSON ".repeat(10_000)).get();
    client.send("ticks", "A", "{\"underlying\":\"A\",\"rate\":[" + curve + "]}");
    sendContract("P", "A");
    sendTick("A", MORNING, 100);

    awaitRejected("A", prefix + ".ticks partition 0 offset 0");
    assertThat(client.latest("rejected").get("A").at("/problem/message").asText())
        .contains("too large for " + prefix + ".checkpoints");
    client.awaitThat(
        () ->
            assertThat(client.latest("prices").values())
                .singleElement()
                .matches(it -> it.at("/problem/message").asText().contains("max.message.bytes")));
    services.awaitLog(prefix + ".distributions takes records of about 3000 bytes");
    await().atMost(Program.PATIENCE).until(() -> client.isCheckpointed(prefix));
    assertThat(LocalServices.metric(service, "restarts_total")).isZero();
  }

  @Test
  void aLimitThatNoTopicShowsIsLearntUnderOneTransactionalId() throws Exception {
    try (LocalServices limited =
        new LocalServices(broker(), prefix, Map.of("max.request.size", "20000"))) {
      Service service = limited.serve();
      client.send("ticks", "BIG", "x".repeat(21_000));
      sendContract("P", "A");
      sendTick("A", MORNING, 100);

      awaitRejected("BIG");
      awaitPrices(100, "P");
      assertThat(LocalServices.metric(service, "restarts_total")).isPositive();
      assertThat(transactionalIds()).hasSize(1);
    }
  }

  @Test
  void anAbortedCheckpointIsWrittenAgainWithoutLeavingTheGroup() throws Exception {
    client.createTopic("ticks", 1, Map.of());
    Service service = services.serve();
    sendContract("P", "A");
    List<String> ids = transactionalIds();
    assertThat(ids).hasSize(1);

    // What Kafka does to a transaction that has run out of time.
    client.admin.fenceProducers(ids).all().get();
    sendTick("A", MORNING, 100);

    await().atMost(Program.PATIENCE).until(() -> client.isCheckpointed(prefix));
    assertThat(LocalServices.metric(service, "restarts_total")).isZero();
    services.stopAll();
    services.serve();
    client.send("ticks", "A", "{\"underlying\":\"A\",\"spot\":101}");
    awaitPrices(101, "P");
  }

  @Test
  void ticksThatLeaveTheTopicUnreadAreNoticedWhileRunning() throws Exception {
    client.createTopic("ticks", 1, Map.of());
    Service service = services.serve();
    sendContract("P", "A");
    // An open transaction holds the service back, while the ticks behind it are deleted.
    try (var blocker =
        new KafkaProducer<>(
            Map.of("bootstrap.servers", broker(), "transactional.id", "blocker"),
            new StringSerializer(),
            new StringSerializer())) {
      blocker.initTransactions();
      blocker.beginTransaction();
      blocker.send(new ProducerRecord<>(prefix + ".ticks", "A", tick("A", MORNING, 1))).get();
      sendTick("A", MORNING, 2);
      client
          .admin
          .deleteRecords(Map.of(client.partition("ticks", 0), RecordsToDelete.beforeOffset(2)))
          .all()
          .get();
      blocker.abortTransaction();
    }
    sendTick("A", MORNING, 100);

    awaitPrices(100, "P");
    assertThat(services.log())
        .contains("Offsets 0 to 1 of " + prefix + ".ticks-0 left the topic unread");
    assertThat(LocalServices.metric(service, "ticks_lost_total")).isEqualTo(2);
  }
}
