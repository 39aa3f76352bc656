package io.meanwhile.benchmarks;

import io.meanwhile.engine.Accuracy;
import io.meanwhile.engine.AsianOption;
import io.meanwhile.engine.Average;
import io.meanwhile.engine.Kernels;
import io.meanwhile.engine.Market;
import io.meanwhile.engine.OptionType;
import io.meanwhile.engine.Pricer;
import io.meanwhile.engine.Valuation;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Warmup;

/** The same curve of 256 fixings, set-up and Greeks included, on each kernel. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 4, time = 2)
@Measurement(iterations = 5, time = 2)
public class KernelBenchmark {
  private static final AsianOption PUT =
      AsianOption.averagePrice(OptionType.PUT, 100, Average.evenlySpaced(256, 1));
  private static final Market MARKET = Market.of(100, 0.2, 0.1);
  private static final Accuracy WORK = Accuracy.DEFAULT.withPoints(127).withShifts(16);

  @Benchmark
  @Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
  public Valuation vector() {
    return priceOn("vector");
  }

  @Benchmark
  @Fork(1)
  public Valuation scalar() {
    return priceOn("scalar");
  }

  private static Valuation priceOn(String kernel) {
    if (!Kernels.description().startsWith(kernel)) {
      throw new IllegalStateException(
          "Wanted the " + kernel + " kernel, not the " + Kernels.description());
    }
    return Pricer.price(PUT, MARKET, WORK);
  }
}
