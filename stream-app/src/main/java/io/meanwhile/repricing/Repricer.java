package io.meanwhile.repricing;

import io.meanwhile.engine.Accuracy;
import io.meanwhile.schemas.Event;
import java.time.Duration;
import java.util.function.Supplier;
import reactor.core.publisher.Flux;

/**
 * The pipeline from events to prices. Each subscription starts with an empty book and has threads
 * of its own. The output completes once the events have, and the last state is fully priced.
 */
public final class Repricer {
  private final Accuracy accuracy;
  private final Duration clockStep;
  private final Supplier<Threads> liveThreads;
  private final long heap;
  private final Statistics statistics = new Statistics();

  /**
   * Makes a pipeline.
   *
   * @param clockStep valuation times are tick times floored to this; zero leaves them as they are
   */
  public Repricer(Accuracy accuracy, Duration clockStep) {
    this(accuracy, clockStep, Threads::forLatency, Runtime.getRuntime().maxMemory());
  }

  Repricer(Accuracy accuracy, Duration clockStep, Supplier<Threads> liveThreads, long heap) {
    if (clockStep.isNegative()) {
      throw new IllegalArgumentException("clockStep is " + clockStep + ": it must be at least 0");
    }
    this.accuracy = accuracy;
    this.clockStep = clockStep;
    this.liveThreads = liveThreads;
    this.heap = heap;
  }

  public Statistics statistics() {
    return statistics;
  }

  /**
   * Merges every event and prices the newest state: a first snapshot at once, then better ones.
   * While the subscriber asks for nothing, events are still merged but nothing is priced.
   */
  public Flux<Output> live(Flux<? extends Instruction> instructions) {
    return run(instructions, new Settings(Mode.LIVE, accuracy, clockStep, heap), liveThreads);
  }

  /**
   * Takes one event at a time, and emits the final snapshot or the removal of each contract that it
   * changed, by contract id, before asking for the next. There are no distributions. The output
   * depends on the events alone.
   */
  public Flux<Output> stepwise(Flux<? extends Event> events) {
    Settings settings = new Settings(Mode.STEPWISE, accuracy, clockStep, Long.MAX_VALUE);
    return run(events.map(Instruction::of), settings, Threads::forThroughput);
  }

  private Flux<Output> run(
      Flux<? extends Instruction> events, Settings settings, Supplier<Threads> threads) {
    return Flux.using(
        threads::get,
        owned ->
            Flux.<Output>create(
                sink -> new Coordinator(sink, settings, owned, statistics).start(events)),
        owned -> owned.release().dispose(),
        /* eager= */ false);
  }
}
