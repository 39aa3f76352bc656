package io.meanwhile.benchmarks.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.meanwhile.kafka.Cluster;
import io.meanwhile.kafka.embedded.EmbeddedBroker;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;

/** A fresh broker on loopback, a process that serves a book on it, and a reader of its prices. */
final class LoadTest implements AutoCloseable {
  private static final Duration LONGEST_SILENCE = Duration.ofSeconds(90);
  private static final JsonText MARKET_TIME = new JsonText("marketTime");
  private static final JsonText STATUS = new JsonText("status");
  private static final Set<String> PRICED = Set.of("refining", "converged");

  /** Hears of each snapshot as it arrives. */
  interface Listener {
    void onSnapshot(int contract, long marketTime, boolean converged);
  }

  final Book book;
  final Feed feed;
  final ProcessUnderLoad process;
  private final EmbeddedBroker broker;
  private final Consumer<byte[], byte[]> prices;
  private final String[] latest;
  private final Map<String, Long> parsedTimes = new HashMap<>();

  LoadTest(Book book, ProcessUnderLoad.Starter starter) throws IOException, InterruptedException {
    this(book, starter, Map.of());
  }

  LoadTest(Book book, ProcessUnderLoad.Starter starter, Map<String, String> brokerSettings)
      throws IOException, InterruptedException {
    this.book = book;
    latest = new String[book.contracts()];
    broker = EmbeddedBroker.startTemporary(0, brokerSettings);
    try {
      ServiceClients clients = clientsOf(broker.address());
      clients.cluster().createTopics();
      prices = clients.priceReader();
      feed = new Feed(clients);
      feed.publish(book);
      process = starter.start(broker.address());
    } catch (IOException | RuntimeException failure) {
      broker.close();
      throw failure;
    }
  }

  static ServiceClients clientsOf(String servers) {
    return new ServiceClients(new Cluster(servers, "meanwhile", Map.of()));
  }

  /**
   * Gives every underlying a market, and returns at the first snapshot: a process is then ready.
   */
  void awaitReady(long time) throws IOException {
    IntStream.range(0, book.underlyings())
        .forEach(underlying -> feed.volatilityTick(underlying, time));
    BitSet heard = new BitSet();
    listenUntil(() -> !heard.isEmpty(), (contract, marketTime, converged) -> heard.set(contract));
  }

  /** Moves every volatility, and waits until every contract has converged. */
  void volatilityRound(long time) throws IOException {
    IntStream.range(0, book.underlyings())
        .forEach(underlying -> feed.volatilityTick(underlying, time));
    awaitConverged(time);
  }

  /** Moves every spot, and waits until every contract has been priced again. */
  void spotRound(long time) throws IOException {
    IntStream.range(0, book.underlyings()).forEach(underlying -> feed.spotTick(underlying, time));
    awaitConverged(time);
  }

  private void awaitConverged(long time) throws IOException {
    BitSet waiting = new BitSet();
    waiting.set(0, book.contracts());
    listenUntil(
        waiting::isEmpty,
        (contract, marketTime, converged) -> {
          if (converged && marketTime >= time) {
            waiting.clear(contract);
          }
        });
  }

  /** Fails if the process dies, falls silent, or publishes a snapshot without a price. */
  void listenUntil(BooleanSupplier done, Listener listener) throws IOException {
    long lastHeard = System.nanoTime();
    while (!done.getAsBoolean()) {
      ConsumerRecords<byte[], byte[]> records = prices.poll(Duration.ofMillis(100));
      if (records.isEmpty()) {
        process.requireAlive();
        if (System.nanoTime() - lastHeard > LONGEST_SILENCE.toNanos()) {
          throw process.failure("left a tick unanswered for " + LONGEST_SILENCE.toSeconds() + " s");
        }
      } else {
        lastHeard = System.nanoTime();
      }
      for (ConsumerRecord<byte[], byte[]> record : records) {
        String snapshot = new String(record.value(), UTF_8);
        String status = STATUS.in(snapshot);
        if (!PRICED.contains(status)) {
          throw process.failure("published " + snapshot);
        }
        int contract = Book.numberIn(record.key());
        boolean converged = status.equals("converged");
        if (converged) {
          latest[contract] = snapshot;
        }
        listener.onSnapshot(
            contract,
            parsedTimes.computeIfAbsent(MARKET_TIME.in(snapshot), LoadTest::sinceOpening),
            converged);
      }
    }
  }

  /** The last converged snapshot of each contract. */
  List<String> snapshots() {
    return List.of(latest);
  }

  private static long sinceOpening(String instant) {
    return Duration.between(Book.OPENING, Instant.parse(instant)).toMillis();
  }

  @Override
  public void close() throws IOException {
    try (broker;
        prices;
        feed) {
      process.close();
    }
  }
}
