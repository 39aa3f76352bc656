package io.meanwhile.engine;

import java.util.Arrays;

/**
 * Follows the root ξ of X(y₀) = x for a block of {@link Masses}, from strike to strike. ln X is
 * convex and nearly straight, so one step predicts the next root and a second mostly settles it. An
 * instance is one thread's workspace.
 */
final class Roots {
  static final int MAX_ITERATIONS = 100;

  /** After these comes Newton's method, which on a convex function cannot cycle. */
  static final int HALLEY_ITERATIONS = 4;

  /** The error after a step is about its cube for Halley, and its square for Newton. */
  private static final double LAST_HALLEY_STEP = 3e-4;

  private static final double LAST_NEWTON_STEP = 1e-6;

  /** X = e^(α₀·ξ)·polynomial at the roots, the polynomial's log, and the derivatives of ln X. */
  static final class Level {
    final double[] polynomial;
    final double[] log;
    final double[] slope;
    final double[] curvature;

    Level(int lanes) {
      polynomial = new double[lanes];
      log = new double[lanes];
      slope = new double[lanes];
      curvature = new double[lanes];
    }
  }

  final double[] roots;

  /** e^(spacing·ξ), in which the masses are a polynomial. */
  final double[] powers;

  final Level level;

  private final Kernel kernel;
  private final Nodes nodes;
  private final Masses masses;

  Roots(Kernel kernel, Nodes nodes, Masses masses) {
    this.kernel = kernel;
    this.nodes = nodes;
    this.masses = masses;
    roots = new double[masses.last.length];
    powers = new double[roots.length];
    level = new Level(roots.length);
  }

  /** Halley's step, held to at most twice Newton's. */
  static double step(double shortfall, double slope, double halfCurvature) {
    double square = slope * slope;
    double divisor = Math.fma(shortfall, halfCurvature, square);
    return shortfall * slope / (divisor < square * 0.5 ? square * 0.5 : divisor);
  }

  /** Takes up new contents of the masses, with a first guess for every root. */
  void restart(double guess) {
    Arrays.fill(roots, nodes.withinReach(guess));
    evaluate();
  }

  void solve(double logStrike) {
    boolean moved = true;
    for (int iteration = 0; moved && iteration < MAX_ITERATIONS; iteration++) {
      boolean halley = iteration < HALLEY_ITERATIONS;
      double tolerance = (halley ? LAST_HALLEY_STEP : LAST_NEWTON_STEP) + nodes.rootNoise();
      moved = kernel.advance(nodes, level, logStrike, halley ? 0.5 : 0, tolerance, roots);
      evaluate();
    }
  }

  private void evaluate() {
    kernel.exp(nodes.spacing, roots, 0, powers);
    kernel.logSlopes(masses.value, powers, nodes.first, nodes.spacing, level);
    kernel.log(level.polynomial, level.log);
  }
}
