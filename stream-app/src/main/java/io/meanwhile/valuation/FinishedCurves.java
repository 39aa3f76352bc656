package io.meanwhile.valuation;

import io.meanwhile.engine.CurveKey;
import io.meanwhile.engine.Refinement;
import io.meanwhile.engine.Status;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Consumer;

/**
 * Refines curves to the end on all processors, and keeps the last few for a book's other strikes.
 */
final class FinishedCurves {
  private static final int KEPT = 32;

  private final Map<CurveKey, Refinement> recent = new LinkedHashMap<>(16, 0.75f, true);
  private final Executor processors = new ForkJoinPool();

  Refinement finish(CurveKey key, Consumer<Refinement> whileRefining) {
    Refinement refinement = Refinement.start(key);
    while (true) {
      refinement = refinement.next(processors, () -> false);
      if (refinement.status() != Status.REFINING) {
        return refinement;
      }
      whileRefining.accept(refinement);
    }
  }

  synchronized Refinement findOrFinish(CurveKey key) {
    Refinement finished = recent.computeIfAbsent(key, unseen -> finish(key, stage -> {}));
    if (recent.size() > KEPT) {
      recent.remove(recent.keySet().iterator().next());
    }
    return finished;
  }
}
