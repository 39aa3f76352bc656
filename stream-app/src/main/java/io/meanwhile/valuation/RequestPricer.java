package io.meanwhile.valuation;

import io.meanwhile.engine.Accuracy;
import io.meanwhile.engine.Refinement;
import io.meanwhile.engine.Status;
import io.meanwhile.schemas.Contract;
import io.meanwhile.schemas.DistributionCurve;
import io.meanwhile.schemas.RefusedException;
import io.meanwhile.schemas.Request;
import io.meanwhile.schemas.Snapshot;
import io.meanwhile.valuation.Position.Priceable;
import io.meanwhile.valuation.Position.Unpriceable;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import reactor.core.scheduler.Schedulers;

/** Prices a request on all processors, while the calling thread waits. */
public final class RequestPricer {
  private RequestPricer() {}

  /** The final snapshot. A request that has no price gets one that says why. */
  public static Snapshot price(Request request) {
    return refine(request, null);
  }

  /** As {@link #price(Request)}, passing each refining snapshot before the final one on. */
  public static Snapshot price(Request request, Consumer<Snapshot> progress) {
    return refine(request, progress);
  }

  /** Where these terms stand in a request's market, with its fixings. */
  public static Position position(Terms terms, Request request, Accuracy accuracy) {
    Fixings fixings = new Fixings();
    request.fixings().forEach(fixings::record);
    return terms.position(MarketState.of(request.market()), fixings, accuracy);
  }

  private static Snapshot refine(Request request, @Nullable Consumer<Snapshot> progress) {
    Accuracy accuracy;
    try {
      accuracy = Accuracies.of(request.accuracy());
    } catch (RefusedException refused) {
      return Snapshot.rejected(request.contract().id(), refused.problem());
    }
    Terms terms = Terms.of(request.contract());
    Position position = position(terms, request, accuracy);
    if (!(position instanceof Priceable priceable)) {
      return ((Unpriceable) position).snapshot();
    }
    try {
      Function<Refinement, Snapshot> read = priceable::snapshot;
      Request.Grid grid = request.distribution();
      if (grid != null && request.contract().payoff() == Contract.Payoff.AVERAGE_STRIKE) {
        // Its price is read from the law of A/S(expiry), so that of A takes samples of its own.
        Position ofAverage = position(terms.ofAverage(), request, accuracy);
        if (!(ofAverage instanceof Priceable average)) {
          return ((Unpriceable) ofAverage).snapshot();
        }
        DistributionCurve curve = average.curve(finish(average, stage -> {}), grid);
        read = stage -> priceable.snapshot(stage, curve);
      } else if (grid != null) {
        read = stage -> priceable.snapshot(stage, priceable.curve(stage, grid));
      }
      return read.apply(finish(priceable, reporting(read, progress)));
    } catch (IllegalArgumentException | IllegalStateException | ArithmeticException failure) {
      return priceable.failed(failure).snapshot();
    }
  }

  private static Consumer<Refinement> reporting(
      Function<Refinement, Snapshot> read, @Nullable Consumer<Snapshot> progress) {
    return progress == null ? stage -> {} : stage -> progress.accept(read.apply(stage));
  }

  private static Refinement finish(Priceable position, Consumer<Refinement> whileRefining) {
    Refinement refinement = Refinement.start(position.key());
    while (true) {
      refinement = refinement.next(Schedulers.parallel()::schedule, () -> false);
      if (refinement.status() != Status.REFINING) {
        return refinement;
      }
      whileRefining.accept(refinement);
    }
  }
}
