package io.meanwhile.benchmarks.engine;

import io.meanwhile.benchmarks.PaperContract;
import io.meanwhile.engine.Accuracy;
import io.meanwhile.engine.CurveKey;
import io.meanwhile.engine.Kernels;
import io.meanwhile.engine.Market;
import io.meanwhile.engine.Pricer;
import io.meanwhile.engine.Refinement;
import io.meanwhile.engine.Status;
import io.meanwhile.engine.Valuation;
import java.util.SplittableRandom;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.ThreadParams;

/** The paper's contract at the default accuracy, Greeks included. */
@State(Scope.Thread)
public class CurveBenchmark {
  /** The kernel that the fork must have chosen. */
  @Param("vector")
  public String kernel = "";

  /** Of {@link #fromScratch} only. */
  @Param("256")
  public int fixings;

  private final ExecutorService twoThreads = Executors.newFixedThreadPool(2);
  private SplittableRandom random = new SplittableRandom(0);

  /** A finished curve for spot ticks to read. */
  @State(Scope.Thread)
  public static class Finished {
    private final Refinement curve = start(PaperContract.market(PaperContract.VOLATILITY)).finish();
  }

  @Setup
  public void prepare(ThreadParams thread) {
    if (!Kernels.description().startsWith(kernel)) {
      throw new IllegalStateException(
          "Wanted the " + kernel + " kernel, not the " + Kernels.description());
    }
    Kernels.warmUp();
    random = new SplittableRandom(thread.getThreadIndex());
  }

  @TearDown
  public void release() {
    twoThreads.shutdown();
  }

  @Benchmark
  public Valuation converged() {
    return Pricer.price(PaperContract.PUT, newVolatility());
  }

  @Benchmark
  public Valuation firstSnapshot() {
    Market market = newVolatility();
    return start(market).next().value(PaperContract.PUT, market);
  }

  @Benchmark
  public Valuation spotTick(Finished finished) {
    double spot = PaperContract.SPOT * random.nextDouble(0.9, 1.1);
    return finished.curve.value(
        PaperContract.PUT, Market.of(spot, PaperContract.VOLATILITY, PaperContract.RATE));
  }

  @Benchmark
  public Valuation convergedOnTwoThreads() {
    Market market = newVolatility();
    Refinement curve = start(market);
    while (curve.status() == Status.REFINING) {
      curve = curve.next(twoThreads, () -> false);
    }
    return curve.value(PaperContract.PUT, market);
  }

  /** A new schedule and a new seed as well, so that no samples can have been kept. */
  @Benchmark
  public Valuation fromScratch() {
    return Pricer.price(
        PaperContract.put(fixings), newVolatility(), Accuracy.DEFAULT.withSeed(random.nextLong()));
  }

  private Market newVolatility() {
    return PaperContract.market(PaperContract.VOLATILITY + random.nextDouble(-0.005, 0.005));
  }

  private static Refinement start(Market market) {
    return Refinement.start(CurveKey.of(PaperContract.PUT, market, Accuracy.DEFAULT));
  }
}
