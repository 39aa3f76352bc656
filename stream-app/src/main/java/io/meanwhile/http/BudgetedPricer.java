package io.meanwhile.http;

import io.meanwhile.engine.Accuracy;
import io.meanwhile.engine.AverageDistribution;
import io.meanwhile.engine.Estimate;
import io.meanwhile.engine.Refinement;
import io.meanwhile.engine.Status;
import io.meanwhile.schemas.Contract;
import io.meanwhile.schemas.DistributionCurve;
import io.meanwhile.schemas.DistributionCurve.Series;
import io.meanwhile.schemas.RefusedException;
import io.meanwhile.schemas.Request;
import io.meanwhile.schemas.Snapshot;
import io.meanwhile.valuation.Position;
import io.meanwhile.valuation.Position.Priceable;
import io.meanwhile.valuation.Position.Unpriceable;
import io.meanwhile.valuation.RequestPricer;
import io.meanwhile.valuation.Terms;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleFunction;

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

  /**
   * An average-strike price is not read from the law of the average, which takes its own samples.
   */
  static int samplings(Request request) {
    return request.distribution() != null
            && request.contract().payoff() == Contract.Payoff.AVERAGE_STRIKE
        ? 2
        : 1;
  }

  /** Throws {@link CancellationException} once abandoned. */
  Snapshot price() {
    Terms terms = Terms.of(request.contract());
    Position position = RequestPricer.position(terms, request, accuracy);
    if (!(position instanceof Priceable option)) {
      return ((Unpriceable) position).snapshot();
    }
    try {
      Refinement refinement = finish(option);
      Snapshot snapshot = option.snapshot(refinement);
      Request.Grid grid = request.distribution();
      if (grid == null) {
        return snapshot;
      }
      if (samplings(request) == 1) {
        return with(snapshot, curve(option, refinement, grid));
      }
      Position ofAverage = RequestPricer.position(terms.ofAverage(), request, accuracy);
      return ofAverage instanceof Priceable average
          ? with(snapshot, curve(average, finish(average), grid))
          : ((Unpriceable) ofAverage).snapshot();
    } catch (CancellationException stopped) {
      if (abandoned.getAsBoolean()) {
        throw stopped;
      }
      throw new RefusedException(
          "accuracy",
          "pricing took over %d s of a core, the limit for HTTP: lower maxSamples, or use `meanwhile price`"
              .formatted(LONGEST.toSeconds()));
    } catch (IllegalArgumentException | IllegalStateException | ArithmeticException failure) {
      return option.failed(failure).snapshot();
    }
  }

  private boolean mustStop() {
    return abandoned.getAsBoolean()
        || THREADS.getCurrentThreadCpuTime() - start > LONGEST.toNanos();
  }

  private Refinement finish(Priceable position) {
    Refinement refinement = Refinement.start(position.key());
    while (refinement.status() == Status.REFINING) {
      refinement = refinement.next(Runnable::run, this::mustStop);
    }
    return refinement;
  }

  private DistributionCurve curve(Priceable position, Refinement refinement, Request.Grid grid) {
    AverageDistribution law = refinement.distribution(position.option(), position.market());
    List<Double> x =
        grid instanceof Request.Grid.Automatic automatic
            ? Arrays.stream(law.grid(automatic.points())).boxed().toList()
            : ((Request.Grid.At) grid).x();
    return new DistributionCurve(
        x, series(x, law::cdf), law.hasDensity() ? series(x, law::pdf) : null);
  }

  private Series series(List<Double> x, DoubleFunction<Estimate> function) {
    List<Double> values = new ArrayList<>();
    List<Double> errors = new ArrayList<>();
    for (double level : x) {
      if (mustStop()) {
        throw new CancellationException();
      }
      Estimate estimate = function.apply(level);
      values.add(estimate.value());
      errors.add(estimate.error());
    }
    return new Series(values, errors);
  }

  private static Snapshot with(Snapshot snapshot, DistributionCurve curve) {
    Snapshot.Figures figures = snapshot.figures();
    if (figures == null) {
      return snapshot;
    }
    return new Snapshot(
        snapshot.contract(),
        snapshot.underlying(),
        snapshot.distribution(),
        snapshot.marketTime(),
        snapshot.valuationTime(),
        snapshot.spot(),
        snapshot.status(),
        new Snapshot.Figures(
            figures.sampling(),
            figures.price(),
            figures.cdf(),
            figures.pdf(),
            figures.greeks(),
            curve),
        snapshot.accrued(),
        snapshot.provisionalFixings(),
        snapshot.problem());
  }
}
