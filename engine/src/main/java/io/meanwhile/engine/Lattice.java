package io.meanwhile.engine;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SplittableRandom;

/** A rank-1 lattice rule: the points {k·z/N + shift} for k = 0…N − 1. */
final class Lattice {
  private static final int CACHE_SIZE = 64;

  /** A longer generating vector starts with the shorter one, so one entry serves both. */
  private static final Map<Design, int[]> CONSTRUCTED = new LinkedHashMap<>(16, 0.75f, true);

  private record Design(int points, double decay) {}

  final int points;
  final int[] generator;

  private Lattice(int points, int[] generator) {
    this.points = points;
    this.generator = generator;
  }

  /** The rule for the paper's kernel and product weights with Λ₀ = {@code decay}. */
  static Lattice of(int points, int dimensions, double decay) {
    Design design = new Design(points, decay);
    int[] generator;
    synchronized (CONSTRUCTED) {
      generator = CONSTRUCTED.get(design);
    }
    if (generator == null || generator.length < dimensions) {
      double[] weights = new double[dimensions];
      Arrays.setAll(weights, j -> Math.pow(decay / (2 * j + 3), 4.0 / 3));
      generator = FastCbc.construct(points, weights, new ShiftAveragedKernel(decay));
      synchronized (CONSTRUCTED) {
        CONSTRUCTED.put(design, generator);
        if (CONSTRUCTED.size() > CACHE_SIZE) {
          CONSTRUCTED.remove(CONSTRUCTED.keySet().iterator().next());
        }
      }
    }
    return new Lattice(points, Arrays.copyOf(generator, dimensions));
  }

  /** A uniform shift that depends on the seed, N and its index alone. */
  double[] shift(long seed, int index) {
    long stream = new SplittableRandom(seed).nextLong() ^ ((long) points << 32 | index);
    SplittableRandom random = new SplittableRandom(new SplittableRandom(stream).nextLong());
    double[] shift = new double[generator.length];
    for (int j = 0; j < shift.length; j++) {
      shift[j] = random.nextDouble();
    }
    return shift;
  }
}
