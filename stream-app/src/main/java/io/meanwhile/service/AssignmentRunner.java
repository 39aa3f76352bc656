package io.meanwhile.service;

import io.meanwhile.kafka.Cluster;
import io.meanwhile.kafka.InputRecords;
import io.meanwhile.kafka.Topic;
import io.meanwhile.kafka.TopicLayout;
import io.meanwhile.kafka.checkpoint.Checkpoint;
import io.meanwhile.kafka.checkpoint.CheckpointEntry;
import io.meanwhile.kafka.checkpoint.MarketStore;
import io.meanwhile.repricing.Instruction;
import io.meanwhile.service.input.BookAdmission;
import io.meanwhile.service.input.BookReader;
import io.meanwhile.service.input.ContractOwnership;
import io.meanwhile.service.input.FixingOwnership;
import io.meanwhile.service.input.ForeignLegs;
import io.meanwhile.service.input.InstructionSource;
import io.meanwhile.service.input.MarketTimes;
import io.meanwhile.service.input.OwnedPartitions;
import io.meanwhile.service.input.ResumePoints;
import io.meanwhile.service.input.StaleOutputScanner;
import io.meanwhile.service.input.TickRouter;
import io.meanwhile.service.output.Checkpointer;
import io.meanwhile.service.output.OutputEncoder;
import io.meanwhile.service.output.OutputPublisher;
import io.meanwhile.service.output.OutputSubscriber;
import io.meanwhile.service.output.PublishLease;
import io.meanwhile.service.output.RejectionReporter;
import io.meanwhile.service.output.ServiceMetrics;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Prices the underlyings of one assignment of partitions. It starts from nothing but the topics,
 * and prices all of them afresh, which also mends whatever an earlier owner left undone. Only the
 * member's thread calls it.
 */
final class AssignmentRunner {
  private static final Logger LOG = LoggerFactory.getLogger(AssignmentRunner.class);
  private static final Duration CHECKPOINT_INTERVAL = Duration.ofSeconds(1);

  /** Longer than a producer takes to give up, so one that has not is dead. */
  private static final Duration LONGEST_LAPSE = Duration.ofMinutes(5);

  private final Service.Setup setup;
  private final MemberClients clients;
  private final OwnedPartitions owned;

  private final InstructionSource instructions = new InstructionSource();
  private final CountDownLatch handingOver = new CountDownLatch(1);
  private final SupervisedThreads readers;
  private final SupervisedThreads saver;
  private final PublishLease lease;
  private final Checkpointer checkpointer;
  private final ResumePoints resumePoints;
  private final MarketTimes marketTimes;
  private final StaleOutputScanner staleOutput;
  private final CountDownLatch foreignTicksRead = new CountDownLatch(1);
  private final TickRouter router;
  private final OutputSubscriber subscriber;
  private final Map<TopicPartition, Long> backlogEnds;
  private final BookReader book;
  private final LifeCycle lifeCycle;

  /** Restores the markets, and moves the consumer to where they leave off. */
  AssignmentRunner(
      Service.Setup setup,
      MemberClients clients,
      OwnedPartitions owned,
      ServiceMetrics metrics,
      LifeCycle lifeCycle)
      throws InterruptedException {
    this.lifeCycle = lifeCycle;
    this.setup = setup;
    this.clients = clients;
    this.owned = owned;
    Cluster cluster = setup.cluster();
    TopicLayout layout = owned.layout();
    Checkpoint checkpoint = Checkpoint.read(cluster, clients.topics, layout);
    resumePoints = new ResumePoints(clients.ticks, owned, checkpoint, metrics);
    backlogEnds = resumePoints.backlogEnds();

    MarketStore markets = new MarketStore();
    marketTimes = new MarketTimes(owned, markets, setup.repricer()::valuationTime);
    checkpoint.entries().forEach(marketTimes::take);
    BookAdmission admission =
        BookAdmission.of(owned, checkpoint, setup.maxContracts(), marketTimes);

    OutputPublisher publisher = new OutputPublisher(clients.output, clients.limits, metrics);
    RejectionReporter rejections =
        new RejectionReporter(layout, resumePoints.reportedBefore(), publisher, metrics);
    lease = new PublishLease(cluster.sessionTimeout());
    checkpointer =
        new Checkpointer(
            clients.checkpoints,
            clients.ticks.groupMetadata(),
            layout,
            List.of(markets::takeUnsaved, admission::takeUnsaved),
            publisher,
            lease);
    resumePoints.seekToCheckpoint().forEach(checkpointer::reached);

    InputRecords inputs = new InputRecords(cluster, setup.reader());
    ContractOwnership contracts =
        new ContractOwnership(owned, setup.maxContracts(), instructions::accept);
    ForeignLegs legs =
        new ForeignLegs(
            owned,
            inputs,
            () -> Checkpoint.read(cluster, clients.topics, layout),
            instructions::accept);
    FixingOwnership fixings =
        new FixingOwnership(legs::covers, setup.repricer().maxFixings(), instructions::accept);
    book =
        new BookReader(
            owned,
            inputs,
            setup.maxContracts(),
            new BookReader.Targets(admission, contracts, fixings, legs, rejections, checkpointer));
    router =
        new TickRouter(
            owned, inputs, markets, instructions::accept, publisher, rejections, metrics);
    staleOutput = new StaleOutputScanner(layout, contracts, publisher);

    // Encoded on the pipeline's own thread, while each snapshot is still in that core's cache.
    OutputEncoder encoder = new OutputEncoder(layout, clients.limits);
    subscriber =
        new OutputSubscriber(
            setup
                .repricer()
                .live(instructions.flux(), setup.publishesTotals(layout))
                .map(encoder::encode),
            publisher,
            lease,
            this::fail);
    instructions.accept(new Instruction.Hold());
    router.restore(checkpoint.quotes());

    readers = new SupervisedThreads(this::fail);
    readers.start("kafka-book", () -> book.run(cluster));
    followOtherInstances(checkpoint, admission, contracts, legs);
    saver = new SupervisedThreads(this::fail);
    saver.start(
        "kafka-checkpoint",
        () -> {
          while (!handingOver.await(CHECKPOINT_INTERVAL.toMillis(), TimeUnit.MILLISECONDS)) {
            checkpointer.save();
          }
        });
  }

  void take(ConsumerRecords<byte[], byte[]> records) {
    boolean catchingUp = lifeCycle.state() == InstanceState.CATCHING_UP;
    records.forEach(record -> router.take(record, !catchingUp));
    // Transactions leave gaps in the offsets, so the position decides.
    for (TopicPartition partition :
        records.isEmpty() ? backlogEnds.keySet() : records.nextOffsets().keySet()) {
      checkpointer.reached(partition, clients.ticks.position(partition));
    }
    if (lease.hasLapsedFor(LONGEST_LAPSE)) {
      throw new KafkaException(
          "no checkpoint has been saved for " + LONGEST_LAPSE.toMinutes() + " minutes");
    }
    if (catchingUp && hasReadBacklog() && foreignTicksRead.getCount() == 0) {
      marketTimes.ticksAreRead();
      if (book.hasCaughtUp()) {
        beginPricing();
      }
    }
  }

  private boolean hasReadBacklog() {
    return backlogEnds.entrySet().stream()
        .allMatch(end -> clients.ticks.position(end.getKey()) >= end.getValue());
  }

  /** The consumer has found that these offsets, the next to read, are not on the topic. */
  void skipGaps(Map<TopicPartition, Long> wanted) {
    resumePoints.skipGaps(wanted);
  }

  /** Any thread may ask. */
  boolean holdsLease() {
    return lease.isValid();
  }

  /** Stops reading, and gives the pipeline a while to finish on the state that it has. */
  void drain(Duration patience) throws InterruptedException {
    readers.stop();
    instructions.close();
    subscriber.drain(patience);
  }

  /** Stops, with everything stored for the next owner. */
  void handOver() throws InterruptedException {
    handingOver.countDown();
    readers.stop();
    subscriber.close();
    saver.join();
    clients.throwIfFailed();
    checkpointer.save();
  }

  /** Stops, and saves nothing. Closing the producers first frees any thread that waits on them. */
  void abandon() throws InterruptedException {
    handingOver.countDown();
    lease.end();
    instructions.close();
    clients.closeProducers();
    readers.stop();
    saver.stop();
    subscriber.close();
  }

  private void followOtherInstances(
      Checkpoint checkpoint,
      BookAdmission admission,
      ContractOwnership contracts,
      ForeignLegs legs) {
    if (owned.foreignTicks().isEmpty()) {
      foreignTicksRead.countDown();
      return;
    }
    readers.start(
        "kafka-foreign-ticks",
        () -> {
          router.readForeignBacklog(setup.cluster(), checkpoint.positions());
          foreignTicksRead.countDown();
        });
    readers.start("kafka-foreign-legs", () -> legs.run(setup.cluster()));
    readers.start(
        "kafka-foreign-checkpoints",
        () ->
            checkpoint.follow(
                setup.cluster(),
                owned.layout(),
                entry -> {
                  admission.take(entry);
                  marketTimes.take(entry);
                  legs.take(entry);
                  if (entry instanceof CheckpointEntry.Handover handover) {
                    contracts.repeatSnapshot(handover.contract());
                  }
                }));
  }

  private void beginPricing() {
    checkpointer.save();
    instructions.accept(new Instruction.Resume());
    lifeCycle.moveTo(InstanceState.PRICING);
    readers.start("kafka-stale-output", () -> staleOutput.run(setup.cluster()));
    LOG.info(
        "Pricing {} of {} ticks partitions",
        owned.partitions().size(),
        owned.layout().of(Topic.TICKS).partitions());
  }

  private void fail(Throwable failure) {
    clients.fail(failure);
    // The member's thread may be waiting for demand that will never come.
    instructions.close();
  }
}
