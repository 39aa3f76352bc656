package io.meanwhile.engine;

import java.util.Arrays;

/**
 * The control variate: each channel's first-order expansion about the mean masses, at every strike
 * of the grid. Any slopes leave the estimate unbiased, so central differences will do.
 */
final class Tangent {
  private static final double RELATIVE_STEP = 1e-4;

  /** [channel][strike]. */
  private final double[][] base;

  /** [channel][strike][mass]. */
  private final double[][][] slopes;

  private Tangent(Collapse collapse, StrikeGrid grid) {
    base = new double[Channel.COUNT][grid.size()];
    slopes = new double[Channel.COUNT][grid.size()][collapse.mean.rows.length];
    for (int node = 0; node < grid.size(); node++) {
      double[] channels =
          Preintegral.atMean(collapse, grid.strikes[node], Sampler.isCallSide(grid, node))
              .channels();
      for (int channel = 0; channel < Channel.COUNT; channel++) {
        base[channel][node] = channels[channel];
      }
    }
  }

  /**
   * No control variate. The only slopes restate the call side as the put, which the paper samples.
   */
  static Tangent none(Collapse collapse, StrikeGrid grid) {
    Tangent tangent = new Tangent(collapse, grid);
    for (int node = 0; node < grid.size(); node++) {
      if (Sampler.isCallSide(grid, node)) {
        Arrays.fill(tangent.slopes[Channel.VALUE.index()][node], 0, collapse.nodes.length, 1);
      }
    }
    return tangent;
  }

  static Tangent of(Kernel kernel, Collapse collapse, StrikeGrid grid) {
    Tangent tangent = new Tangent(collapse, grid);
    double[][] mean = collapse.mean.rows;
    int nodes = collapse.nodes.length;
    double[] steps = new double[mean.length];
    // The channels are linear in the masses of the Greeks, so any step is exact there.
    Arrays.fill(steps, 1);
    for (int m = 0; m < nodes; m++) {
      steps[m] =
          RELATIVE_STEP * Math.min(1, collapse.spread) * Math.max(1e-30, collapse.grossMass(m));
    }
    // Lanes 2i and 2i + 1 move mass i up and down.
    Masses moved = new Masses(nodes, Kernel.BLOCK * (1 + 2 * mean.length / Kernel.BLOCK));
    for (int i = 0; i < mean.length; i++) {
      Arrays.fill(moved.rows[i], mean[i][0]);
      moved.rows[i][2 * i] += steps[i];
      moved.rows[i][2 * i + 1] -= steps[i];
    }
    Preintegral preintegral = new Preintegral(kernel, collapse, moved);
    for (int node = 0; node < grid.size(); node++) {
      preintegral.restart(grid.roots[node]);
      preintegral.evaluate(grid.strikes[node], Sampler.isCallSide(grid, node), 0);
      for (int channel = 0; channel < Channel.COUNT; channel++) {
        double[] values = preintegral.channels[channel];
        Arrays.setAll(
            tangent.slopes[channel][node],
            i -> (values[2 * i] - values[2 * i + 1]) / (2 * steps[i]));
      }
    }
    return tangent;
  }

  /** The tangent summed over points with this total weight and these weighted mass deviations. */
  double sum(int channel, int node, double weight, double[] deviations) {
    return weight * base[channel][node]
        + ScalarKernel.INSTANCE.dot(slopes[channel][node], deviations);
  }
}
