package io.meanwhile.repricing;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.meanwhile.engine.CurveKey;
import io.meanwhile.engine.Refinement;
import java.util.HashMap;
import java.util.LinkedHashSet;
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
 * <p>First stages and later ones have separate slots, so a first snapshot never waits for a
 * refinement to end. There are more slots than cores, so that the operating system shares the
 * processors between a slow average and the others.
 */
final class Curves {
  private static final int IDLE_CURVES = 256;

  private final Map<CurveKey, SharedCurve> inUse = new HashMap<>();
  private final Cache<CurveKey, Refinement> idle =
      Caffeine.newBuilder().maximumSize(IDLE_CURVES).executor(Runnable::run).build();
  private final Lane firstStages;
  private final Lane laterStages;
  private final Threads threads;
  private final Executor coordinator;
  private final Consumer<SharedCurve> onStageEnd;
  private volatile boolean closed;

  Curves(Threads threads, Executor coordinator, Consumer<SharedCurve> onStageEnd) {
    this.threads = threads;
    this.coordinator = coordinator;
    this.onStageEnd = onStageEnd;
    firstStages = new Lane(threads.slots());
    laterStages = new Lane(threads.slots());
  }

  SharedCurve follow(CurveKey key, Follower follower) {
    SharedCurve curve = inUse.computeIfAbsent(key, this::open);
    curve.followers.add(follower);
    return curve;
  }

  /** The last follower to leave cancels the sampling. Finished stages stay in the cache. */
  void leave(SharedCurve curve, Follower follower) {
    curve.followers.remove(follower);
    if (curve.followers.isEmpty()) {
      curve.abandoned = true;
      inUse.remove(curve.key);
      firstStages.waiting.remove(curve);
      laterStages.waiting.remove(curve);
      if (curve.refinement.hasEstimate()) {
        idle.put(curve.key, curve.refinement);
      }
    }
  }

  void startFirstStages() {
    firstStages.fill();
  }

  void startLaterStages() {
    if (firstStages.waiting.isEmpty()) {
      laterStages.fill();
    }
  }

  boolean isIdle() {
    return firstStages.isIdle() && laterStages.isIdle();
  }

  /** Cancels all sampling. Any thread may call it. */
  void close() {
    closed = true;
  }

  private SharedCurve open(CurveKey key) {
    Refinement cached = idle.asMap().remove(key);
    SharedCurve curve = new SharedCurve(key, cached == null ? Refinement.start(key) : cached);
    enqueue(curve);
    return curve;
  }

  private void enqueue(SharedCurve curve) {
    if (!curve.isFinished()) {
      (curve.hasResult() ? laterStages : firstStages).waiting.add(curve);
    }
  }

  /** Curves that take turns, a stage at a time, on a fixed number of slots. */
  private final class Lane {
    final Set<SharedCurve> waiting = new LinkedHashSet<>();
    private final int slots;
    private int running;

    Lane(int slots) {
      this.slots = slots;
    }

    boolean isIdle() {
      return running == 0 && waiting.isEmpty();
    }

    void fill() {
      while (running < slots && !waiting.isEmpty()) {
        SharedCurve curve = waiting.iterator().next();
        waiting.remove(curve);
        running++;
        start(curve);
      }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // end() receives the failure.
    private void start(SharedCurve curve) {
      Refinement from = curve.refinement;
      CompletableFuture.supplyAsync(
              () -> from.next(threads.shifts(), () -> closed || curve.abandoned), threads.stages())
          .whenCompleteAsync((next, failure) -> end(curve, next, failure), coordinator);
    }

    private void end(SharedCurve curve, @Nullable Refinement next, @Nullable Throwable failure) {
      running--;
      if (!closed && !curve.abandoned) {
        if (next != null) {
          curve.refinement = next;
        } else {
          curve.failure = failure instanceof CompletionException ? failure.getCause() : failure;
        }
        enqueue(curve);
      }
      onStageEnd.accept(curve);
    }
  }
}
