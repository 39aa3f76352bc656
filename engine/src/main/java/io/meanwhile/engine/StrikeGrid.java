package io.meanwhile.engine;

import java.util.Arrays;

/**
 * The strikes at which a curve is sampled. A strike is known by its root z at the mean masses, in
 * which every channel has features about 1 wide on most schedules. The grid has Chebyshev points in
 * asinh z, so that a long, flat tail takes few of them; a <i>place</i> runs over it from −1 to 1.
 */
final class StrikeGrid {
  /** The grid leaves out this many standard deviations of each tail, or more. */
  static final double TAIL = 7.5;

  private static final double STRETCH = 6;
  private static final double NODES_PER_UNIT = 22;
  private static final double FARTHEST_ROOT = 120;

  /** Loadings w apart put a bend 1/w wide into the strike as a function of z. */
  private static final double RESOLVED_WIDTH = 1.25;

  /** How many times more strikes than usual the grid has. */
  final double density;

  final double[] roots;
  final double[] strikes;
  final double[] logStrikes;

  /** The derivatives of the strikes in the place. */
  final double[] strikeSlopes;

  final Chebyshev chebyshev;

  private final double[] weights;
  private final double[] loadings;
  private final double centre;
  private final double halfWidth;
  private final double[] logStrikeSeries;

  StrikeGrid(Kernel kernel, LognormalSum sum, double[] loadings) {
    weights = sum.weights;
    this.loadings = loadings;
    // Terms that moved as one would give wider tails than the sum has.
    double[] deviations = sum.variances();
    Arrays.setAll(deviations, k -> Math.sqrt(deviations[k]));
    double lowest = stretched(rootOf(level(deviations, -TAIL)));
    double highest = stretched(rootOf(level(deviations, TAIL + deviations[sum.size() - 1])));
    centre = (lowest + highest) / 2;
    halfWidth = (highest - lowest) / 2;
    density = Math.max(1, (loadings[sum.size() - 1] - loadings[0]) / RESOLVED_WIDTH);
    chebyshev = new Chebyshev((int) Math.ceil(density * NODES_PER_UNIT * (highest - lowest)));

    int lanes = Kernel.padded(size());
    roots = new double[lanes];
    for (int i = 0; i < size(); i++) {
      double growth = Math.exp(centre + halfWidth * chebyshev.point(i));
      roots[i] = STRETCH * (growth - 1 / growth) / 2;
    }
    strikes = new double[lanes];
    strikeSlopes = new double[lanes];
    double[] term = new double[lanes];
    for (int k = 0; k < weights.length; k++) {
      kernel.exp(loadings[k], roots, -loadings[k] * loadings[k] / 2, term);
      kernel.mix(weights[k], term, 1, strikes, strikes);
      kernel.mix(weights[k] * loadings[k], term, 1, strikeSlopes, strikeSlopes);
    }
    logStrikes = new double[size()];
    for (int i = 0; i < size(); i++) {
      logStrikes[i] = Math.log(strikes[i]);
      strikeSlopes[i] *= halfWidth * Math.sqrt(STRETCH * STRETCH + roots[i] * roots[i]);
    }
    logStrikeSeries = chebyshev.series(logStrikes);
  }

  int size() {
    return chebyshev.count;
  }

  double placeOf(double root) {
    return Math.max(-1, Math.min(1, (stretched(root) - centre) / halfWidth));
  }

  double strikeAt(double place) {
    return Math.exp(ScalarKernel.INSTANCE.dot(chebyshev.polynomials(place), logStrikeSeries));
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
      // The error after this step is about its square.
      if (Math.abs(next - root) < 1e-5) {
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

  private static double stretched(double root) {
    double t = Math.abs(root) / STRETCH;
    return Math.copySign(Math.log(t + Math.sqrt(1 + t * t)), root);
  }
}
