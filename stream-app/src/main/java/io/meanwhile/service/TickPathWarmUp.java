package io.meanwhile.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.meanwhile.engine.Kernels;
import io.meanwhile.kafka.InputRecords;
import io.meanwhile.kafka.TopicLayout;
import io.meanwhile.kafka.checkpoint.MarketStore;
import io.meanwhile.market.Origin;
import io.meanwhile.repricing.Instruction;
import io.meanwhile.schemas.Event;
import io.meanwhile.schemas.Tick;
import io.meanwhile.service.input.InstructionSource;
import io.meanwhile.service.output.OutputEncoder;
import io.meanwhile.service.output.RecordLimits;
import io.meanwhile.threads.DaemonThreads;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import reactor.core.Disposable;
import reactor.core.scheduler.Schedulers;

/**
 * Runs made-up ticks from their bytes to their snapshots' bytes, so that the JVM has compiled that
 * path before a real tick takes it. Nothing is sent to Kafka, and no metric counts it.
 */
final class TickPathWarmUp {
  /** The pauses leave the processors to the compiler. */
  private static final int TICKS_PER_BURST = 40;

  private static final Duration PAUSE = Duration.ofMillis(8);

  /**
   * Each round starts from an empty book, as an instance does. Compiled code that has never seen a
   * start is thrown away at the next.
   */
  private static final Duration ROUND = Duration.ofSeconds(1);

  /** It ends early once a round goes by with less compiling than this. */
  private static final Duration QUIET_COMPILER = Duration.ofMillis(30);

  private final TopicLayout layout;
  private final InputRecords inputs;
  private final MarketStore markets = new MarketStore();
  private final InstructionSource instructions = new InstructionSource();
  private final WarmUpInput madeUp = new WarmUpInput();
  private long offset;

  private TickPathWarmUp(Service.Setup setup, TopicLayout layout) {
    this.layout = layout;
    inputs = new InputRecords(setup.cluster(), setup.reader());
  }

  static void run(Service.Setup setup, TopicLayout layout) throws InterruptedException {
    CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
    if (setup.warmUp().isZero() || compiler == null) {
      return;
    }
    long deadline = System.nanoTime() + setup.warmUp().toNanos();
    // The kernels' warm-up cannot be cut short. If the time is up first, it ends in the background.
    TimeUnit.NANOSECONDS.timedJoin(
        DaemonThreads.start("kernel-warm-up", Kernels::warmUp), setup.warmUp().toNanos());
    while (System.nanoTime() - deadline < 0) {
      long compiled = compiler.getTotalCompilationTime();
      long round = Math.min(ROUND.toNanos(), deadline - System.nanoTime());
      new TickPathWarmUp(setup, layout).runUntil(System.nanoTime() + round, setup);
      if (compiler.getTotalCompilationTime() - compiled <= QUIET_COMPILER.toMillis()) {
        return;
      }
    }
  }

  private void runUntil(long end, Service.Setup setup) throws InterruptedException {
    Disposable subscription =
        setup
            .repricer()
            .copy()
            .live(instructions.flux(), setup.publishesTotals(layout))
            .map(new OutputEncoder(layout, new RecordLimits())::encode)
            .publishOn(Schedulers.immediate())
            .subscribe();
    try {
      instructions.accept(new Instruction.Hold());
      WarmUpInput.book().forEach(message -> instructions.accept(Instruction.of(read(message))));
      instructions.accept(new Instruction.Resume());
      tickUntil(end);
    } finally {
      subscription.dispose();
    }
  }

  private void tickUntil(long end) throws InterruptedException {
    while (System.nanoTime() - end < 0) {
      for (int k = 0; k < TICKS_PER_BURST; k++) {
        tick();
      }
      Thread.sleep(PAUSE.toMillis());
    }
  }

  private void tick() {
    Tick news = markets.merge((Tick) read(madeUp.nextTick()), Origin.inSequence(offset));
    if (news != null) {
      instructions.accept(Instruction.of(news));
    }
  }

  private Event read(WarmUpInput.Message message) {
    return inputs.read(
        new ConsumerRecord<>(
            layout.of(message.topic()).name(),
            0,
            offset++,
            message.key().getBytes(UTF_8),
            message.json().getBytes(UTF_8)));
  }
}
