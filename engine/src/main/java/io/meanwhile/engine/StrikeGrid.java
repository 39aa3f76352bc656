package io.meanwhile.engine;

import java.util.Arrays;

/**
 * The strikes at which a curve is sampled. A strike's coordinate is its root z at the mean masses,
 * in which every channel has features about 1 wide on most schedules. The nodes are Chebyshev
 * points in asinh z, so that a long, flat tail takes few of them.
 */
final class StrikeGrid {
  /** The grid leaves out this many standard deviations of each tail, or more. */
  static final double TAIL = 7.5;

  private static final double STRETCH = 6;
  private static final double NODES_PER_UNIT = 22;
  private static final double FARTHEST_ROOT = 120;

  /** Loadings w apart put a bend 1/w wide into the strike as a function of z. */
  private static final double RESOLVED_WIDTH = 1.25;

  /** How many times more nodes than usual the grid has. */
  final double density;

  final double[] roots;
  final double[] strikes;
  final Chebyshev chebyshev;
  private final double[] weights;
  private final double[] loadings;

  StrikeGrid(LognormalSum sum, double[] loadings) {
    weights = sum.weights;
    this.loadings = loadings;
    // Terms that moved as one would give wider tails than the sum has.
    double[] deviations = Arrays.stream(sum.variances()).map(Math::sqrt).toArray();
    double lowest = coordinate(rootOf(level(deviations, -TAIL)));
    double highest = coordinate(rootOf(level(deviations, TAIL + deviations[sum.size() - 1])));
    density = Math.max(1, (loadings[sum.size() - 1] - loadings[0]) / RESOLVED_WIDTH);
    chebyshev =
        new Chebyshev(
            lowest, highest, (int) Math.ceil(density * NODES_PER_UNIT * (highest - lowest)));
    roots = Arrays.stream(chebyshev.nodes).map(node -> STRETCH * Math.sinh(node)).toArray();
    strikes = Arrays.stream(roots).map(root -> level(loadings, root)).toArray();
  }

  int size() {
    return roots.length;
  }

  /** The interpolation weights at a root. */
  double[] basis(double root) {
    return chebyshev.basis(coordinate(root));
  }

  /** The root of a strike from all n terms, which unlike the masses hold far into the tails. */
  double rootOf(double strike) {
    double root = 0;
    for (int iteration = 0; iteration < 100; iteration++) {
      double total = 0;
      double slope = 0;
      for (int k = 0; k < weights.length; k++) {
        double term = term(loadings, k, root);
        total += term;
        slope += loadings[k] * term;
      }
      double next =
          Math.max(
              -FARTHEST_ROOT,
              Math.min(FARTHEST_ROOT, root - Math.log(total / strike) * total / slope));
      if (Math.abs(next - root) < 1e-9) {
        return next;
      }
      root = next;
    }
    return root;
  }

  private double level(double[] deviations, double z) {
    double total = 0;
    for (int k = 0; k < weights.length; k++) {
      total += term(deviations, k, z);
    }
    return total;
  }

  private double term(double[] deviations, int k, double z) {
    return weights[k] * Math.exp(deviations[k] * (z - deviations[k] / 2));
  }

  private static double coordinate(double root) {
    double t = Math.abs(root) / STRETCH;
    return Math.copySign(Math.log(t + Math.sqrt(1 + t * t)), root);
  }
}
