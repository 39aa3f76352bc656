package io.meanwhile.http;

import io.meanwhile.engine.Accuracy;
import io.meanwhile.engine.CurveKey;
import io.meanwhile.engine.Refinement;
import io.meanwhile.engine.Status;
import io.meanwhile.schemas.RefusedException;
import io.meanwhile.schemas.Request;
import io.meanwhile.schemas.Snapshot;
import io.meanwhile.valuation.RequestPricer;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;

/** Prices one request on the calling thread, within the {@link WorkBudget}. */
final class BudgetedPricer {
  /** Processor time, for what counting misses: an extreme market makes each sample dearer. */
  private static final Duration LONGEST = Duration.ofSeconds(20);

  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

  private final long start = THREADS.getCurrentThreadCpuTime();
  private final Request request;
  private final BooleanSupplier abandoned;
  private final Accuracy accuracy;

  /** Throws {@link RefusedException} if the request asks for too much. */
  BudgetedPricer(Request request, BooleanSupplier abandoned) {
    this.request = request;
    this.abandoned = abandoned;
    accuracy = WorkBudget.accuracyFor(request);
  }

  /** Throws {@link CancellationException} once abandoned. */
  Snapshot price() {
    try {
      return RequestPricer.price(request, accuracy, (key, unwatched) -> finish(key));
    } catch (CancellationException stopped) {
      if (abandoned.getAsBoolean()) {
        throw stopped;
      }
      throw new RefusedException(
          "accuracy",
          "pricing took over %d s of a core, the limit for HTTP: lower maxSamples, or use `meanwhile price`"
              .formatted(LONGEST.toSeconds()));
    }
  }

  private boolean mustStop() {
    return abandoned.getAsBoolean()
        || THREADS.getCurrentThreadCpuTime() - start > LONGEST.toNanos();
  }

  private Refinement finish(CurveKey key) {
    Refinement refinement = Refinement.start(key);
    while (refinement.status() == Status.REFINING) {
      refinement = refinement.next(Runnable::run, this::mustStop);
    }
    return refinement;
  }
}
