package io.meanwhile.engine;

import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;

/** Averages what the {@link Tangent} leaves over across one shift's points. */
final class Sampler implements Estimator {
  final LognormalSum sum;
  final Collapse collapse;
  final StrikeGrid grid;
  private final Kernel kernel;
  private final Paths paths;
  private final Tangent tangent;

  Sampler(LognormalSum sum, Method method, Kernel kernel) {
    this.sum = sum;
    this.kernel = kernel;
    boolean fast = method == Method.FAST;
    paths = fast ? new GradientPaths(sum) : new PrincipalPaths(sum);
    collapse = new Collapse(sum, paths.loadings());
    grid = new StrikeGrid(sum, paths.loadings());
    tangent = fast ? Tangent.of(kernel, collapse, grid) : Tangent.none(collapse, grid);
  }

  /** Each strike is sampled on its out-of-the-money side, where nothing large cancels. */
  static boolean isCallSide(StrikeGrid grid, int node) {
    return grid.strikes[node] > 1;
  }

  @Override
  public Sampled curve(List<double[][]> shifts, double confidence) {
    return new SampledCurve(this, shifts, confidence);
  }

  /** The mean remainder as [channel][strike]. */
  @Override
  public double[][] sample(Normals normals, BooleanSupplier cancelled) {
    double[][] rows = new double[sum.size()][Kernel.BLOCK];
    double[][] residuals = new double[sum.size()][Kernel.BLOCK];
    double[] likelihood = new double[Kernel.BLOCK];
    Masses masses = new Masses(collapse.nodes.length, Kernel.BLOCK);
    Preintegral preintegral = new Preintegral(kernel, collapse, masses);
    double[][] sums = new double[Channel.COUNT][grid.size()];
    double[] deviations = new double[masses.rows.length];
    double[] totalWeight = {0};

    normals.forEachBlock(
        kernel,
        rows,
        1,
        cancelled,
        lanes -> {
          paths.build(kernel, rows, residuals, likelihood);
          Arrays.fill(likelihood, lanes, Kernel.BLOCK, 0);
          collapse.apply(kernel, residuals, rows, masses);
          addChannels(preintegral, likelihood, sums);
          double weight = Arrays.stream(likelihood).sum();
          totalWeight[0] += weight;
          for (int i = 0; i < deviations.length; i++) {
            deviations[i] +=
                kernel.dot(likelihood, masses.rows[i]) - weight * collapse.mean.rows[i][0];
          }
        });
    for (int channel = 0; channel < Channel.COUNT; channel++) {
      for (int node = 0; node < grid.size(); node++) {
        sums[channel][node] =
            (sums[channel][node] - tangent.sum(channel, node, totalWeight[0], deviations))
                / normals.points;
      }
    }
    return sums;
  }

  private void addChannels(Preintegral preintegral, double[] likelihood, double[][] sums) {
    preintegral.restart(grid.roots[0]);
    for (int node = 0; node < grid.size(); node++) {
      double advance = node == 0 ? 0 : grid.roots[node] - grid.roots[node - 1];
      preintegral.evaluate(grid.strikes[node], isCallSide(grid, node), advance);
      for (int channel = 0; channel < Channel.COUNT; channel++) {
        sums[channel][node] += kernel.dot(likelihood, preintegral.channels[channel]);
      }
    }
  }
}
