package io.meanwhile.engine;

import java.util.LinkedHashMap;
import java.util.Map;

/** A rank-1 lattice rule: the points {k·z/N + shift} for k = 0…N − 1. */
final class Lattice {
  /** Λ₀ of the paper's contract. Its vectors serve {@link Method#FAST} on every contract. */
  static final double PAPER_DECAY = 0.283;

  /** Beyond these the lattice kernel cancels or overflows. */
  static final double MIN_DECAY = 0.01;

  static final double MAX_DECAY = 1.5;

  private static final int CACHE_SIZE = 64;

  /** A longer generating vector starts with the shorter one, so one entry serves both. */
  private static final Map<Design, int[]> CONSTRUCTED = new LinkedHashMap<>(16, 0.75f, true);

  private record Design(int points, double decay) {}

  final int points;

  /** At least as many components as were asked for. */
  final int[] generator;

  Lattice(int points, int[] generator) {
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
      generator =
          GeneratingVector.construct(points, dimensions, decay, LatticeWeights.PRODUCT)
              .components();
      synchronized (CONSTRUCTED) {
        CONSTRUCTED.put(design, generator);
        if (CONSTRUCTED.size() > CACHE_SIZE) {
          CONSTRUCTED.remove(CONSTRUCTED.keySet().iterator().next());
        }
      }
    }
    return new Lattice(points, generator);
  }

  /** Λ₀ = σ·τ·(2d + 3). */
  static double decayFor(LognormalSum sum) {
    int n = sum.size();
    return Math.max(
        MIN_DECAY, Math.min(MAX_DECAY, Math.sqrt(sum.variances()[n - 1] * (2 + 1.0 / n))));
  }
}
