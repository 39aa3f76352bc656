package io.meanwhile.kafka;

import io.meanwhile.repricing.Instruction;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The time for which an instance owns one share. It starts from nothing but the topics, and prices
 * the whole share afresh, which also mends whatever an earlier owner left undone. Only the
 * session's thread calls it.
 */
final class Tenure {
  private static final Logger LOG = LoggerFactory.getLogger(Tenure.class);
  private static final Duration CHECKPOINT_INTERVAL = Duration.ofSeconds(1);

  /** Longer than a producer takes to give up, so one that has not is dead. */
  private static final Duration LONGEST_LAPSE = Duration.ofMinutes(5);

  private final Service.Setup setup;
  private final Clients clients;
  private final Share share;
  private final Markets markets = new Markets();
  private final Inlet inlet = new Inlet();
  private final CountDownLatch handingOver = new CountDownLatch(1);
  private final Crew readers;
  private final Crew saver;
  private final Lease lease;
  private final Checkpointer checkpointer;
  private final Ledger ledger;
  private final TickRouter router;
  private final Outlet outlet;
  private final Map<TopicPartition, Long> backlogEnds;
  private volatile boolean bookIsRead;
  private volatile boolean pricing;

  /** Restores the share's markets, and moves the consumer to where they leave off. */
  Tenure(Service.Setup setup, Clients clients, Share share, Meters meters)
      throws InterruptedException {
    this.setup = setup;
    this.clients = clients;
    this.share = share;
    Checkpoint checkpoint = Checkpoint.read(setup.cluster(), clients.topics, share.layout());
    Map<TopicPartition, Long> starts = starts(checkpoint);
    backlogEnds = clients.ticks.endOffsets(share.ticks());

    InputRecords inputs = new InputRecords(setup.cluster(), setup.reader());
    Publisher publisher = new Publisher(share.layout(), clients.output, meters);
    Rejections rejections =
        new Rejections(share.layout(), reportedBefore(checkpoint), publisher, meters);
    lease = new Lease(setup.cluster().sessionTimeout());
    checkpointer =
        new Checkpointer(
            clients.checkpoints,
            clients.ticks.groupMetadata(),
            share.layout(),
            markets,
            publisher,
            lease);
    ledger = new Ledger(share, setup.maxContracts(), inlet::accept);
    router = new TickRouter(share, inputs, markets, inlet::accept, publisher, rejections, meters);
    starts.forEach(clients.ticks::seek);
    starts.forEach(checkpointer::reached);

    outlet = new Outlet(setup.repricer().live(inlet.flux()), publisher, lease, this::fail);
    inlet.accept(new Instruction.Hold());
    for (Quote quote : checkpoint.quotes()) {
      if (share.owns(quote.tick().underlying()) && markets.restore(quote)) {
        inlet.accept(Instruction.of(quote.tick()));
      }
    }
    BookReader book = new BookReader(share, inputs, ledger, rejections, checkpointer);
    readers = new Crew(this::fail);
    readers.start(
        "kafka-book",
        () -> {
          try (Cursor cursor = new Cursor(setup.cluster())) {
            book.run(cursor.consumer, () -> bookIsRead = true);
          }
        });
    saver = new Crew(this::fail);
    saver.start(
        "kafka-checkpoint",
        () -> {
          while (!handingOver.await(CHECKPOINT_INTERVAL.toMillis(), TimeUnit.MILLISECONDS)) {
            checkpointer.save();
          }
        });
  }

  void take(ConsumerRecords<byte[], byte[]> records) {
    records.forEach(record -> router.take(record, pricing));
    boolean caughtUp = true;
    for (Map.Entry<TopicPartition, Long> end : backlogEnds.entrySet()) {
      // Transactions leave gaps in the offsets, so the position decides.
      long position = clients.ticks.position(end.getKey());
      checkpointer.reached(end.getKey(), position);
      caughtUp &= position >= end.getValue();
    }
    if (lease.hasLapsedFor(LONGEST_LAPSE)) {
      throw new KafkaException(
          "no checkpoint has been saved for " + LONGEST_LAPSE.toMinutes() + " minutes");
    }
    if (!pricing && caughtUp && bookIsRead) {
      beginPricing();
    }
  }

  /** Any thread may ask. */
  Optional<String> whyNotReady() {
    if (!pricing) {
      return Optional.of("catching up on the input topics");
    }
    return lease.isValid() ? Optional.empty() : Optional.of(Trouble.SILENCE);
  }

  /** Stops reading, and gives the pipeline a while to finish on the state that it has. */
  void drain(Duration patience) throws InterruptedException {
    readers.dismiss();
    inlet.close();
    outlet.drain(patience);
  }

  /** Stops, with everything stored for the next owner. */
  void handOver() throws InterruptedException {
    handingOver.countDown();
    readers.dismiss();
    outlet.close();
    saver.join();
    clients.throwIfFailed();
    checkpointer.save();
  }

  /** Stops, and saves nothing. Closing the producers first frees any thread that waits on them. */
  void abandon() throws InterruptedException {
    handingOver.countDown();
    lease.end();
    inlet.close();
    clients.closeProducers();
    readers.dismiss();
    saver.dismiss();
    outlet.close();
  }

  private void beginPricing() {
    checkpointer.save();
    inlet.accept(new Instruction.Resume());
    pricing = true;
    readers.start(
        "kafka-sweep",
        () -> {
          try (Cursor cursor = new Cursor(setup.cluster())) {
            Sweep.run(cursor.consumer, share.layout(), ledger);
          }
        });
    LOG.info(
        "Pricing {} of {} ticks partitions",
        share.partitions().size(),
        share.layout().of(Topic.TICKS).partitions());
  }

  private void fail(Throwable failure) {
    clients.fail(failure);
    // The session's thread may be waiting for demand that will never come.
    inlet.close();
  }

  /** The group's offsets will not do: they can outlive the state, or be outlived by it. */
  private Map<TopicPartition, Long> starts(Checkpoint checkpoint) {
    Map<TopicPartition, Long> starts = new HashMap<>(clients.ticks.beginningOffsets(share.ticks()));
    for (Map.Entry<TopicPartition, Long> start : starts.entrySet()) {
      long saved = checkpoint.positions().getOrDefault(start.getKey(), 0L);
      if (saved < start.getValue()) {
        LOG.warn(
            "Offsets {} to {} of {} left the topic unread: have the feed send every parameter again",
            saved,
            start.getValue() - 1,
            start.getKey());
      } else {
        start.setValue(saved);
      }
    }
    return starts;
  }

  /**
   * The group's offsets count here, as topics from before there were checkpoints have only those.
   */
  private Map<TopicPartition, Long> reportedBefore(Checkpoint checkpoint) {
    Map<TopicPartition, Long> reported = new HashMap<>(checkpoint.positions());
    clients
        .ticks
        .committed(Set.copyOf(share.reported()))
        .forEach(
            (partition, committed) -> {
              if (committed != null) {
                reported.merge(partition, committed.offset(), Math::max);
              }
            });
    return reported;
  }
}
