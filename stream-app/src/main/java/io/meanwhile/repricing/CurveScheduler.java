package io.meanwhile.repricing;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.meanwhile.engine.CurveKey;
import io.meanwhile.engine.Refinement;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Shares curves by key and decides which to sample next. Only the coordinator calls it.
 *
 * <p>Each kind of stage has slots of its own: a first snapshot never waits for a refinement, nor a
 * quick average for a slow one. The operating system shares the processors between the kinds.
 */
final class CurveScheduler {
  private static final int IDLE_CURVES = 128;

  /** Bounds the cache's memory too: long schedules weigh more. */
  private static final int FIXINGS_PER_CURVE = 512;

  private record Idle(Refinement refinement, int weight) {}

  private final Map<CurveKey, SharedCurve> inUse = new HashMap<>();
  private final Cache<CurveKey, Idle> idle =
      Caffeine.newBuilder()
          .maximumWeight(IDLE_CURVES)
          .<CurveKey, Idle>weigher((key, curve) -> curve.weight)
          .executor(Runnable::run)
          .build();
  private final StageQueue first;
  private final StageQueue later;
  private final StageQueue slowFirst;
  private final StageQueue slowLater;
  private final StageQueue ahead;
  private final List<StageQueue> queues;
  private final PipelineThreads threads;
  private final Executor coordinator;
  private final Consumer<SharedCurve> onStageEnd;
  private final RepricingStatistics statistics;
  private final HeapBudget reserve;
  private final UnfinishedBaskets quickBaskets;
  private final UnfinishedBaskets slowBaskets;
  private volatile boolean closed;

  CurveScheduler(
      PipelineThreads threads,
      Executor coordinator,
      Consumer<SharedCurve> onStageEnd,
      RepricingStatistics statistics,
      long heap) {
    reserve = HeapBudget.forNextStep(heap);
    quickBaskets = new UnfinishedBaskets(HeapBudget.forUnfinishedBaskets(heap));
    slowBaskets = new UnfinishedBaskets(HeapBudget.forUnfinishedBaskets(heap));
    this.threads = threads;
    this.coordinator = coordinator;
    this.onStageEnd = onStageEnd;
    this.statistics = statistics;
    int half = Math.max(1, threads.slots() / 2);
    first = new StageQueue(threads.slots());
    later = new StageQueue(threads.slots());
    slowFirst = new StageQueue(half);
    slowLater = new StageQueue(half);
    ahead = new StageQueue(half);
    queues = List.of(first, later, slowFirst, slowLater, ahead);
  }

  /** Moves a follower from its current curve, if it has one, to that of the key. */
  SharedCurve follow(CurveKey key, @Nullable SharedCurve current, MarketFollower follower) {
    if (current != null && current.key().equals(key)) {
      statistics.countLookUp(true);
      return current;
    }
    if (current != null) {
      leave(current, follower);
    }
    boolean known = inUse.containsKey(key) || idle.asMap().containsKey(key);
    statistics.countLookUp(known);
    SharedCurve curve = open(key, follower.fixingCount());
    curve.noteReader(follower);
    if (curve.addFollower(follower)) {
      place(curve);
    }
    return curve;
  }

  void leave(SharedCurve curve, MarketFollower follower) {
    curve.removeFollower(follower);
    if (!curve.isFollowed()) {
      place(curve);
    }
  }

  /** Has a curve sampled when there is nothing else to do. Null if there is no room for it. */
  @Nullable SharedCurve reserve(CurveKey key, int fixingCount) {
    if (!reserve.hasRoomFor(HeapBudget.ofCurve(fixingCount))) {
      return null;
    }
    SharedCurve curve = open(key, fixingCount);
    reserve.take(HeapBudget.ofCurve(curve.fixingCount()));
    curve.reserve();
    if (!curve.isFollowed()) {
      place(curve);
    }
    return curve;
  }

  void release(SharedCurve curve) {
    reserve.free(HeapBudget.ofCurve(curve.fixingCount()));
    curve.release();
    if (!curve.isFollowed()) {
      place(curve);
    }
  }

  void startFirstStages() {
    first.fill();
    slowFirst.fill();
  }

  /** Whether some quick curve has to wait for a slot before it can give a first price. */
  boolean isBehind() {
    return !first.waiting.isEmpty();
  }

  void startLaterStages() {
    if (!isBehind()) {
      later.fill();
      slowLater.fill();
    }
    if (first.isIdle() && later.isIdle()) {
      ahead.fill();
    }
  }

  /** Whether no follower waits for anything. */
  boolean isIdle() {
    return first.isIdle()
        && later.isIdle()
        && slowFirst.isIdle()
        && slowLater.isIdle()
        && ahead.running == 0;
  }

  /** Cancels all sampling. Any thread may call it. */
  void close() {
    closed = true;
  }

  private SharedCurve open(CurveKey key, int fixingCount) {
    return inUse.computeIfAbsent(
        key,
        unused -> {
          Idle cached = idle.asMap().remove(key);
          return new SharedCurve(
              key, fixingCount, cached == null ? Refinement.start(key) : cached.refinement);
        });
  }

  /** Queues a curve for its next stage. One that nobody wants is cancelled, and cached as it is. */
  private void place(SharedCurve curve) {
    queues.forEach(queue -> queue.waiting.remove(curve));
    if (curve.isBasket() && (!curve.isWanted() || curve.isFinished())) {
      quickBaskets.end(curve).forEach(first.waiting::add);
      slowBaskets.end(curve).forEach(slowFirst.waiting::add);
    }
    if (!curve.isWanted()) {
      curve.abandon();
      inUse.remove(curve.key());
      if (curve.refinement().hasEstimate()) {
        idle.put(
            curve.key(), new Idle(curve.refinement(), 1 + curve.fixingCount() / FIXINGS_PER_CURVE));
      }
    } else if (curve.needsStage()) {
      if (curve.isFollowed()) {
        queueOf(curve).waiting.add(curve);
      } else if (!curve.isSlow()) {
        ahead.waiting.add(curve);
      }
    }
  }

  private StageQueue queueOf(SharedCurve curve) {
    if (curve.isSlow()) {
      return curve.hasResult() ? slowLater : slowFirst;
    }
    return curve.hasResult() ? later : first;
  }

  /** Curves that take turns, a stage at a time, on a fixed number of slots. */
  private final class StageQueue {
    final Set<SharedCurve> waiting = new LinkedHashSet<>();
    private final int slots;
    private int running;

    StageQueue(int slots) {
      this.slots = slots;
    }

    boolean isIdle() {
      return running == 0 && waiting.isEmpty();
    }

    void fill() {
      while (running < slots && !waiting.isEmpty()) {
        SharedCurve curve = waiting.iterator().next();
        waiting.remove(curve);
        if (curve.isBasket()
            && !curve.hasResult()
            && !(curve.isSlow() ? slowBaskets : quickBaskets).begin(curve)) {
          continue;
        }
        running++;
        curve.beginStage();
        start(curve);
      }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // end() receives the failure.
    private void start(SharedCurve curve) {
      Refinement from = curve.refinement();
      CompletableFuture.supplyAsync(
              () -> from.next(threads.shifts(), () -> closed || curve.isAbandoned()),
              threads.stages())
          .whenCompleteAsync((next, failure) -> end(curve, next, failure), coordinator);
    }

    private void end(SharedCurve curve, @Nullable Refinement next, @Nullable Throwable failure) {
      running--;

      if (!closed && !curve.isAbandoned()) {
        curve.endStage(next, failure instanceof CompletionException ? failure.getCause() : failure);
        place(curve);
      }
      onStageEnd.accept(curve);
    }
  }
}
