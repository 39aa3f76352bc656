package io.meanwhile.engine;

import java.util.Arrays;

/** Turns a sum's n terms into a few {@link Masses}, by interpolating in the loadings. */
final class Collapse {
  /** The bound on what interpolation adds to an option on the sum, per unit of loading. */
  private static final double TOLERANCE = 1e-16;

  /** Interpolation is exact to rounding only where φ is not: Φ(−9) is 1e-19. */
  private static final double INTERPOLATED_REACH = 9;

  /** The nodes αₘ, rising. */
  final double[] nodes;

  /** Roots are sought from −reach to reach + the last node. */
  final double reach;

  /** The exact expectation of the masses, in one lane. */
  final Masses mean;

  /** Σ cₖ·aₖ: about the standard deviation of ln X. */
  final double spread;

  /** [node][term]: each term's weight times its Lagrange basis, for value, rate and tilt. */
  private final double[][] valueFactors;

  private final double[][] rateFactors;
  private final double[][] tiltFactors;

  /** The derivative in the volatility of the logarithm of each step's standard deviation. */
  private final double[] stretches;

  private final double[] drifts;
  private final double[] levelOffsets;
  private final double lastWeight;

  Collapse(LognormalSum sum, double[] loadings) {
    int n = sum.size();
    int count = nodeCount(loadings[n - 1] - loadings[0], loadings[n - 1]);
    boolean interpolated = count < n;
    // Widened a little, so that nearly equal loadings still have distinct nodes.
    Chebyshev grid = new Chebyshev(loadings[0] * (1 - 1e-9), loadings[n - 1], count);
    nodes = interpolated ? grid.nodes : loadings;
    reach = interpolated ? INTERPOLATED_REACH : Normal.REACH;
    spread = ScalarKernel.INSTANCE.dot(sum.weights, loadings);
    lastWeight = sum.weights[n - 1];
    valueFactors = new double[nodes.length][n];
    rateFactors = new double[nodes.length][n];
    tiltFactors = new double[nodes.length][n];
    stretches = new double[n];
    drifts = new double[n];
    levelOffsets = new double[n];
    mean = new Masses(nodes.length, 1);
    mean.last[0] = lastWeight;

    double variance = 0;
    double varianceSlope = 0;
    double loadingSlope = 0;
    for (int k = 0; k < n; k++) {
      variance += sum.varianceSteps[k];
      varianceSlope += sum.volatilitySlopes[k];
      stretches[k] = sum.volatilitySlopes[k] / (2 * sum.varianceSteps[k]);
      loadingSlope += stretches[k] * (loadings[k] - (k == 0 ? 0 : loadings[k - 1]));
      drifts[k] = (loadings[k] * loadings[k] - variance) / 2;
      levelOffsets[k] = loadings[k] * loadingSlope - varianceSlope / 2;
      double[] basis = interpolated ? grid.basis(loadings[k]) : unitVector(n, k);
      for (int m = 0; m < nodes.length; m++) {
        valueFactors[m][k] = basis[m] * sum.weights[k];
        rateFactors[m][k] = basis[m] * sum.rateSlopes[k];
        tiltFactors[m][k] = valueFactors[m][k] * loadingSlope;
        mean.value[m][0] += valueFactors[m][k];
        mean.rate[m][0] += rateFactors[m][k];
        mean.tilt[m][0] += tiltFactors[m][k];
      }
    }
  }

  /** By Cramér's inequality, M nodes over a width w miss Φ(ξ − a) by under 4·(w/4)^M/√M!. */
  private static int nodeCount(double width, double largest) {
    int count = 1;
    for (double bound = width; count < 2 || bound > TOLERANCE * Math.min(1, largest); ) {
      count++;
      bound *= width / 4 / Math.sqrt(count);
    }
    return count;
  }

  private static double[] unitVector(int length, int index) {
    double[] vector = new double[length];
    vector[index] = 1;
    return vector;
  }

  /** The size of a node's value mass before its terms cancel. */
  double grossMass(int node) {
    return Arrays.stream(valueFactors[node]).map(Math::abs).sum();
  }

  /** Fills the masses from residual paths. Both arrays of rows are overwritten. */
  void apply(Kernel kernel, double[][] residuals, double[][] scratch, Masses masses) {
    int n = residuals.length;
    // First the derivative of each residual in the volatility, then the terms themselves.
    kernel.mix(stretches[0], residuals[0], 0, residuals[0], scratch[0]);
    for (int k = 1; k < n; k++) {
      kernel.mix(1, residuals[k], -1, residuals[k - 1], scratch[k]);
      kernel.mix(stretches[k], scratch[k], 1, scratch[k - 1], scratch[k]);
    }
    for (int k = 0; k < n; k++) {
      kernel.exp(1, residuals[k], drifts[k], residuals[k]);
      kernel.multiply(residuals[k], scratch[k], levelOffsets[k], scratch[k]);
    }
    for (int m = 0; m < nodes.length; m++) {
      kernel.combine(valueFactors[m], residuals, masses.value[m]);
      kernel.combine(rateFactors[m], residuals, masses.rate[m]);
      kernel.combine(tiltFactors[m], residuals, masses.tilt[m]);
      kernel.combine(valueFactors[m], scratch, masses.level[m]);
    }
    kernel.mix(lastWeight, residuals[n - 1], 0, residuals[n - 1], masses.last);
  }
}
