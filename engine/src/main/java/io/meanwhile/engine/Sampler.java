package io.meanwhile.engine;

import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;

/** Averages what the {@link Tangent} leaves over across one shifted lattice. Thread-safe. */
final class Sampler {
  /**
   * Λ₀ of the paper's contract. One generating vector serves every contract, so none is waited for.
   */
  private static final double FAST_DECAY = 0.283;

  final LognormalSum sum;
  final Collapse collapse;
  final StrikeGrid grid;
  private final Kernel kernel;
  private final Paths paths;
  private final Tangent tangent;
  private final double decay;

  Sampler(LognormalSum sum, Method method, Kernel kernel) {
    this.sum = sum;
    this.kernel = kernel;
    boolean fast = method == Method.FAST;
    paths = fast ? new GradientPaths(sum) : new PrincipalPaths(sum);
    collapse = new Collapse(sum, paths.loadings());
    grid = new StrikeGrid(sum, paths.loadings());
    tangent = fast ? Tangent.of(kernel, collapse, grid) : Tangent.none(collapse, grid);
    decay = fast ? FAST_DECAY : paperDecay(sum);
  }

  /** Λ₀ = σ·τ·(2d + 3), kept where the lattice kernel neither cancels nor overflows. */
  private static double paperDecay(LognormalSum sum) {
    int n = sum.size();
    return Math.max(0.01, Math.min(1.5, Math.sqrt(sum.variances()[n - 1] * (2 + 1.0 / n))));
  }

  /** Each strike is sampled on its out-of-the-money side, where nothing large cancels. */
  static boolean isCallSide(StrikeGrid grid, int node) {
    return grid.strikes[node] > 1;
  }

  Lattice lattice(int points) {
    return Lattice.of(points, sum.size() - 1, decay);
  }

  /** The mean remainder as [channel][strike]. */
  double[][] sample(Lattice lattice, double[] shift, BooleanSupplier cancelled) {
    int n = sum.size();
    double[][] normals = new double[n][Kernel.BLOCK];
    double[][] residuals = new double[n][Kernel.BLOCK];
    double[] indices = new double[Kernel.BLOCK];
    double[] likelihood = new double[Kernel.BLOCK];
    Masses masses = new Masses(collapse.nodes.length, Kernel.BLOCK);
    Preintegral preintegral = new Preintegral(kernel, collapse, masses);
    double[][] sums = new double[Channel.COUNT][grid.size()];
    double[] deviations = new double[masses.rows.length];
    double totalWeight = 0;

    for (int first = 0; first < lattice.points; first += Kernel.BLOCK) {
      if (cancelled.getAsBoolean()) {
        throw new CancellationException("Refinement cancelled");
      }
      for (int i = 0; i < Kernel.BLOCK; i++) {
        indices[i] = first + i;
      }
      Arrays.fill(normals[0], 0);
      for (int j = 1; j < n; j++) {
        kernel.latticeNormals(
            indices, (double) lattice.generator[j - 1] / lattice.points, shift[j - 1], normals[j]);
      }
      paths.build(kernel, normals, residuals, likelihood);
      Arrays.fill(likelihood, Math.min(Kernel.BLOCK, lattice.points - first), Kernel.BLOCK, 0);
      collapse.apply(kernel, residuals, normals, masses);
      addChannels(preintegral, likelihood, sums);
      double weight = Arrays.stream(likelihood).sum();
      totalWeight += weight;
      for (int i = 0; i < deviations.length; i++) {
        deviations[i] += kernel.dot(likelihood, masses.rows[i]) - weight * collapse.mean.rows[i][0];
      }
    }
    for (int channel = 0; channel < Channel.COUNT; channel++) {
      for (int node = 0; node < grid.size(); node++) {
        sums[channel][node] =
            (sums[channel][node] - tangent.sum(channel, node, totalWeight, deviations))
                / lattice.points;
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
