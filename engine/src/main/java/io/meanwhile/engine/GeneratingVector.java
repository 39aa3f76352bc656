package io.meanwhile.engine;

import java.util.Arrays;
import org.apache.commons.math3.primes.Primes;

/** A rank-1 lattice's generating vector, built component by component for the paper's kernel. */
public final class GeneratingVector {
  private static final int MAX_POINTS = 1 << 21;

  /** POD weights keep a row of sums for each order, and the highest underflow beyond this many. */
  private static final int MAX_POD_DIMENSIONS = 300;

  private static final long MAX_POD_SIZE = 1 << 26;

  private final int[] components;
  private final double logSquaredError;

  private GeneratingVector(int[] components, double logSquaredError) {
    this.components = components;
    this.logSquaredError = logSquaredError;
  }

  /**
   * Constructs a vector for a prime number of points.
   *
   * @param decay the paper's Λ₀ = σ·√(T·(2 + 1/n)) for n fixings, from 0.01 to 1.5
   */
  public static GeneratingVector construct(
      int points, int dimensions, double decay, LatticeWeights weights) {
    Require.that(
        points <= MAX_POINTS && Primes.isPrime(points),
        "points",
        points,
        "a prime below " + MAX_POINTS);
    Require.between("dimensions", dimensions, 1, 10_000);
    Require.that(
        decay >= Lattice.MIN_DECAY && decay <= Lattice.MAX_DECAY,
        "decay",
        decay,
        "from 0.01 to 1.5");
    ShiftAveragedKernel kernel = new ShiftAveragedKernel(decay);
    double[] factors = new double[dimensions];
    Arrays.setAll(factors, j -> weights.coordinateFactor(j + 1, decay));
    if (points == 2) {
      // The only such lattice; its second point has no mirror image to share an entry with.
      Require.that(
          weights == LatticeWeights.PRODUCT, "points", points, "an odd prime for POD weights");
      WeightedSums both = new ProductSums(2);
      Arrays.stream(factors)
          .forEach(
              factor ->
                  both.add(
                      factor, new double[] {kernel.applyAsDouble(0.5), kernel.applyAsDouble(0)}));
      int[] ones = new int[dimensions];
      Arrays.fill(ones, 1);
      return new GeneratingVector(ones, Math.log(Arrays.stream(both.multipliers()).sum() / 2 - 1));
    }
    WeightedSums sums = sums(points, dimensions, decay, weights);
    return new GeneratingVector(
        FastCbc.construct(points, factors, kernel, sums), sums.logSquaredError());
  }

  private static WeightedSums sums(
      int points, int dimensions, double decay, LatticeWeights weights) {
    int entries = (points + 1) / 2;
    if (weights == LatticeWeights.PRODUCT) {
      return new ProductSums(entries);
    }
    Require.that(
        dimensions <= MAX_POD_DIMENSIONS && (long) points * dimensions <= MAX_POD_SIZE,
        "dimensions",
        dimensions,
        "at most "
            + Math.min(MAX_POD_DIMENSIONS, MAX_POD_SIZE / points)
            + " for POD weights on "
            + points
            + " points");
    double[] logOrderFactors = new double[dimensions + 1];
    Arrays.setAll(
        logOrderFactors,
        order -> order == 0 ? 0 : weights.logOrderFactor(order, dimensions, decay));
    return new PodSums(entries, logOrderFactors);
  }

  /** The components z₁…z_d. */
  public int[] components() {
    return components.clone();
  }

  /** The shift-averaged worst-case error, as a logarithm because with POD weights it overflows. */
  public double log10WorstCaseError() {
    return logSquaredError / 2 / Math.log(10);
  }
}
