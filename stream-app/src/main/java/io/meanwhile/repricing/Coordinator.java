package io.meanwhile.repricing;

import java.time.Duration;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import org.reactivestreams.Subscription;
import reactor.core.publisher.BaseSubscriber;
import reactor.core.publisher.Flux;
import reactor.core.publisher.FluxSink;

/**
 * The flow control of one subscription. Events, demand, timers and finished stages all become tasks
 * on one thread, where they take turns with short slices of pricing, so nothing needs a lock.
 */
final class Coordinator extends BaseSubscriber<Instruction> {
  private static final int PREFETCH = 256;
  private static final int VISITS_PER_SLICE = 128;

  private static final int PASSES_PER_DISTRIBUTION_WHEN_BEHIND = 32;

  /** Only removals can pile up without demand. Past this many, events wait upstream. */
  private static final int OUTBOX_LIMIT = 1024;

  private final FluxSink<Output> sink;
  private final PipelineMode mode;
  private final PipelineThreads threads;
  private final Outbox outbox = new Outbox();
  private final RepriceQueue queue = new RepriceQueue();
  private final CurveScheduler curves;
  private final OutputPacer distributions =
      new OutputPacer(this::submitAfter, Output.DistributionRemoval::new);
  private final OutputPacer totals = new OutputPacer(this::submitAfter, Output.RiskRemoval::new);
  private final Book book;

  /** How many more events may be asked for. */
  private int credit;

  private long passesSinceDistribution;

  /** Every total that is due goes out after each pass, when its contracts are in one market. */
  private boolean totalsTurn;

  private boolean eventsEnded;
  private boolean sliceScheduled;
  private volatile boolean closed;

  Coordinator(
      FluxSink<Output> sink,
      PipelineSettings settings,
      PipelineThreads threads,
      RepricingStatistics statistics) {
    this.sink = sink;
    mode = settings.mode();
    this.threads = threads;
    curves = new CurveScheduler(threads, this::submit, queue::wake, statistics, settings.heap());
    book =
        new Book(
            settings,
            curves,
            queue,
            distributions,
            new RiskTotals(totals, settings.totals()),
            outbox,
            statistics);
  }

  void start(Flux<? extends Instruction> events) {
    sink.onDispose(this::close);
    events.subscribe(this);
    sink.onRequest(demand -> submit(this::scheduleSlice));
  }

  @Override
  protected void hookOnSubscribe(Subscription subscription) {
    submit(() -> credit = mode == PipelineMode.LIVE ? PREFETCH : 1);
  }

  @Override
  protected void hookOnNext(Instruction instruction) {
    submit(
        () -> {
          book.take(instruction);
          credit++;
        });
  }

  @Override
  protected void hookOnComplete() {
    submit(() -> eventsEnded = true);
  }

  @Override
  protected void hookOnError(Throwable failure) {
    submit(() -> sink.error(failure));
  }

  private void close() {
    closed = true;
    curves.close();
    book.close();
    cancel();
  }

  private void slice() {
    sliceScheduled = false;
    if (mode == PipelineMode.LIVE) {
      liveSlice();
    } else {
      stepwiseSlice();
    }
    if (eventsEnded
        && (book.isHeld()
            || (isSettled() && outbox.isEmpty() && distributions.isIdle() && totals.isIdle()))) {
      sink.complete();
    }
  }

  private void liveSlice() {
    totalsTurn &= !book.isHeld();
    if (!book.isHeld() && flush()) {
      // Before anything else, so that a slot which has come free does not wait.
      curves.startFirstStages();
      if (totals.hasDue() && (totalsTurn || !queue.hasWork())) {
        totals.next().ifPresent(sink::next);
      } else if (isDistributionsTurn()) {
        passesSinceDistribution = 0;
        distributions.next().ifPresent(sink::next);
      } else {
        visitSome();
      }
      if (queue.hasWork() || isDistributionsTurn() || totals.hasDue()) {
        scheduleSlice();
      }
    }
    if (outbox.size() < OUTBOX_LIMIT) {
      requestEvents();
    }
  }

  /**
   * Drawing a distribution costs as much as many snapshots. So one goes out after each pass, and
   * far fewer while curves queue for their first prices.
   */
  private boolean isDistributionsTurn() {
    return distributions.hasDue()
        && (curves.isBehind()
            ? passesSinceDistribution >= PASSES_PER_DISTRIBUTION_WHEN_BEHIND
            : passesSinceDistribution > 0 || !queue.hasWork());
  }

  private void visitSome() {
    long visits = Math.min(VISITS_PER_SLICE, sink.requestedFromDownstream());
    do {
      queue.visitNext();
    } while (--visits > 0 && !queue.isBetweenPasses());
    // All at once, so that the subscriber's thread is not woken for each.
    flush();
    curves.startFirstStages();
    totalsTurn = queue.isBetweenPasses();
    if (queue.isBetweenPasses()) {
      // Only now is it known which curves the newest state still needs.
      curves.startLaterStages();
      passesSinceDistribution++;
    }
  }

  private void stepwiseSlice() {
    while (queue.hasWork()) {
      queue.visitNext();
    }
    curves.startFirstStages();
    curves.startLaterStages();
    if (isSettled()) {
      outbox.sortByContract();
      flush();
      if (outbox.isEmpty()) {
        requestEvents();
      }
    }
  }

  private boolean isSettled() {
    return !queue.hasWork() && curves.isIdle();
  }

  /** Emits what is waiting, and says whether there is demand for more. */
  private boolean flush() {
    while (sink.requestedFromDownstream() > 0) {
      if (outbox.isEmpty()) {
        return true;
      }
      sink.next(outbox.take());
    }
    return false;
  }

  private void requestEvents() {
    int wanted = credit;
    credit = 0;
    if (wanted > 0) {
      request(wanted);
    }
  }

  private void scheduleSlice() {
    if (!sliceScheduled) {
      sliceScheduled = true;
      schedule(Duration.ZERO, this::slice);
    }
  }

  private void submit(Runnable change) {
    submitAfter(Duration.ZERO, change);
  }

  /** Makes a change on the coordinator's thread, then looks for work that it has made possible. */
  private void submitAfter(Duration delay, Runnable change) {
    schedule(
        delay,
        () -> {
          change.run();
          scheduleSlice();
        });
  }

  private void schedule(Duration delay, Runnable task) {
    try {
      threads.coordinator().schedule(() -> run(task), delay.toNanos(), TimeUnit.NANOSECONDS);
    } catch (RejectedExecutionException rejected) {
      if (!closed) {
        sink.error(rejected);
      }
    }
  }

  private void run(Runnable task) {
    try {
      if (!closed) {
        task.run();
      }
    } catch (RuntimeException | Error failure) {
      // The scheduler would only log it, and leave the subscriber waiting for ever.
      sink.error(failure);
    }
  }
}
