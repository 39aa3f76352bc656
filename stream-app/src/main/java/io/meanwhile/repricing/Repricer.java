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

  /**
   * Makes a pipeline.
   *
   * @param clockStep valuation times are tick times floored to this; zero leaves them as they are
   */
  public Repricer(Accuracy accuracy, Duration clockStep) {
    this(accuracy, clockStep, Threads::forLatency);
  }

  Repricer(Accuracy accuracy, Duration clockStep, Supplier<Threads> liveThreads) {
    if (clockStep.isNegative()) {
      throw new IllegalArgumentException("clockStep is " + clockStep + ": it must be at least 0");
    }
    this.accuracy = accuracy;
    this.clockStep = clockStep;
    this.liveThreads = liveThreads;
  }

  /**
   * Merges every event and prices the newest state: a first snapshot at once, then better ones.
   * While the subscriber asks for nothing, events are still merged but nothing is priced.
   */
  public Flux<Output> live(Flux<? extends Event> events) {
    return run(events, Mode.LIVE, liveThreads);
  }

  /**
   * Takes one event at a time, and emits the final snapshot or the removal of each contract that it
   * changed, by contract id, before asking for the next. There are no distributions. The output
   * depends on the events alone.
   */
  public Flux<Output> stepwise(Flux<? extends Event> events) {
    return run(events, Mode.STEPWISE, Threads::forThroughput);
  }

  private Flux<Output> run(Flux<? extends Event> events, Mode mode, Supplier<Threads> threads) {
    return Flux.using(
        threads::get,
        owned ->
            Flux.<Output>create(
                sink -> new Coordinator(sink, mode, owned, accuracy, clockStep).start(events)),
        owned -> owned.release().dispose(),
        /* eager= */ false);
  }
}
