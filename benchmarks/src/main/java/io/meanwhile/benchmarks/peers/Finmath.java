package io.meanwhile.benchmarks.peers;

import static io.meanwhile.benchmarks.PaperContract.FIXINGS;
import static io.meanwhile.benchmarks.PaperContract.RATE;
import static io.meanwhile.benchmarks.PaperContract.SPOT;
import static io.meanwhile.benchmarks.PaperContract.VOLATILITY;

import io.meanwhile.benchmarks.peers.Stopwatch.Setting;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.finmath.montecarlo.BrownianMotion;
import net.finmath.montecarlo.BrownianMotionFromRandomNumberGenerator;
import net.finmath.montecarlo.assetderivativevaluation.MonteCarloBlackScholesModel;
import net.finmath.randomnumbers.RandomNumberGenerator;
import net.finmath.randomnumbers.SobolSequence;
import net.finmath.stochastic.RandomVariable;
import net.finmath.time.TimeDiscretization;
import net.finmath.time.TimeDiscretizationFromArray;

/** finmath-lib: its Black–Scholes simulation, driven by its Sobol sequence under a random shift. */
final class Finmath {
  /** The default tick of an hour would move the fixings. */
  private static final TimeDiscretization TIMES =
      new TimeDiscretizationFromArray(
          IntStream.rangeClosed(0, FIXINGS).mapToDouble(k -> (double) k / FIXINGS), 1.0 / FIXINGS);

  private Finmath() {}

  static Stream<Setting> settings() {
    return Stream.of(1 << 10, 1 << 12, 1 << 14, 1 << 16)
        .map(paths -> new Setting("%,d paths".formatted(paths), seed -> prepare(paths, seed)));
  }

  private static Callable<Double> prepare(int paths, int seed) {
    BrownianMotion motion =
        new BrownianMotionFromRandomNumberGenerator(TIMES, 1, paths, new ShiftedSobol(seed));
    // The first call draws all increments, and the library keeps them for every model after it.
    motion.getBrownianIncrement(0, 0);

    return () -> {
      MonteCarloBlackScholesModel model =
          new MonteCarloBlackScholesModel(SPOT, RATE, VOLATILITY, motion);
      RandomVariable sum = model.getRandomVariableForConstant(0);
      RandomVariable sumOfLogs = sum;
      for (int k = 1; k <= FIXINGS; k++) {
        RandomVariable fixing = model.getAssetValue(k, 0);
        sum = sum.add(fixing);
        sumOfLogs = sumOfLogs.add(fixing.log());
      }
      GeometricControl control = new GeometricControl();
      for (int path = 0; path < paths; path++) {
        control.addPath(sum.get(path) / FIXINGS, Math.exp(sumOfLogs.get(path) / FIXINGS));
      }
      return control.price();
    };
  }

  private static final class ShiftedSobol implements RandomNumberGenerator {
    private final RandomNumberGenerator sobol = new SobolSequence(FIXINGS);
    private final double[] shift;

    ShiftedSobol(int seed) {
      shift = new SplittableRandom(seed).doubles(FIXINGS).toArray();
    }

    @Override
    public double[] getNext() {
      double[] point = sobol.getNext();
      Arrays.setAll(point, k -> (point[k] + shift[k]) % 1);
      return point;
    }

    @Override
    public int getDimension() {
      return FIXINGS;
    }
  }
}
