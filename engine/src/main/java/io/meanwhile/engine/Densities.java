package io.meanwhile.engine;

/**
 * What is sampled at each strike, for a block of {@link Masses}: the cdf and its derivatives.
 * Values follow by integrating these over the strike, which spares a normal cdf for every mass. An
 * instance is one thread's workspace.
 */
final class Densities {
  /** P(X ≤ x), less 1 on the call side. */
  static final int CDF = 0;

  /** x·pdf. */
  static final int PDF = 1;

  /** −x² times the pdf's slope. */
  static final int PDF_SLOPE = 2;

  /** Minus the cdf's derivative in the rate, the volatility, and a multiplier on the last term. */
  static final int BY_RATE = 3;

  static final int BY_VOLATILITY = 4;
  static final int BY_LAST = 5;

  /** The value's second derivative in that multiplier, over x. */
  static final int BY_LAST_TWICE = 6;

  /** After {@link #evaluate}: a row for each of the above that the sum needs. */
  final double[][] rows;

  private final Kernel kernel;
  private final Nodes nodes;
  private final Masses masses;
  private final StrikeGrid grid;
  private final Roots solver;
  private final double[] density;
  private final double[] scratch;

  Densities(Kernel kernel, LognormalSum sum, Nodes nodes, Masses masses, StrikeGrid grid) {
    this.kernel = kernel;
    this.nodes = nodes;
    this.masses = masses;
    this.grid = grid;
    solver = new Roots(kernel, nodes, masses);
    int lanes = masses.last.length;
    rows = new double[count(sum)][lanes];
    density = new double[lanes];
    scratch = new double[lanes];
  }

  static int count(LognormalSum sum) {
    return sum.holdsCash ? BY_LAST_TWICE + 1 : BY_LAST;
  }

  /** Takes the grid's strikes in order. The first takes up new contents of the masses. */
  void evaluate(int strike) {
    if (strike == 0) {
      solver.restart(grid.roots[0]);
    }
    solver.solve(grid.logStrikes[strike]);
    double[] roots = solver.roots;
    Roots.Level level = solver.level;
    fillDensity(roots);

    // Each strike takes its out-of-the-money side, where nothing large cancels.
    double sign = grid.logStrikes[strike] > 0 ? -1 : 1;
    kernel.normalCdf(sign, roots, density, rows[CDF]);
    kernel.mix(sign, rows[CDF], 0, rows[CDF], rows[CDF]);
    kernel.divide(density, level.slope, rows[PDF]);

    kernel.divide(level.curvature, level.slope, scratch);
    kernel.mix(1, roots, 1, scratch, scratch);
    kernel.divide(scratch, level.slope, scratch);
    kernel.multiply(rows[PDF], scratch, scratch);
    kernel.mix(1, rows[PDF], 1, scratch, rows[PDF_SLOPE]);

    double[] perMass = density;
    kernel.divide(rows[PDF], level.polynomial, perMass);
    kernel.polynomial(masses.rate, solver.powers, scratch);
    kernel.multiply(perMass, scratch, rows[BY_RATE]);

    kernel.polynomial(masses.tilt, solver.powers, scratch);
    kernel.multiply(roots, scratch, scratch);
    kernel.polynomial(masses.level, solver.powers, rows[BY_VOLATILITY]);
    kernel.mix(1, rows[BY_VOLATILITY], 1, scratch, scratch);
    kernel.multiply(perMass, scratch, rows[BY_VOLATILITY]);

    if (rows.length > BY_LAST) {
      kernel.exp(nodes.spacing * (nodes.count - 1), roots, 0, scratch);
      kernel.multiply(masses.last, scratch, scratch);
      kernel.multiply(perMass, scratch, rows[BY_LAST]);
      kernel.divide(scratch, level.polynomial, scratch);
      kernel.multiply(rows[BY_LAST], scratch, rows[BY_LAST_TWICE]);
    }
  }

  private void fillDensity(double[] roots) {
    kernel.multiply(roots, roots, density);
    kernel.exp(-0.5, density, Normal.LOG_DENSITY_AT_ZERO, density);
    for (int i = 0; i < roots.length; i++) {
      if (roots[i] <= nodes.lowestRoot || roots[i] >= nodes.highestRoot) {
        density[i] = 0;
      }
    }
  }
}
