package io.meanwhile.engine;

import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleConsumer;
import java.util.stream.DoubleStream;

/** Draws the sum itself, for {@link Method#QMC} and {@link Method#MC}. */
final class PlainSampler implements Estimator {
  /** Every draw is kept, so that any strike can be read. */
  static final long MAX_SAMPLES = 1 << 23;

  private final LognormalSum sum;
  private final Paths paths;

  PlainSampler(LognormalSum sum) {
    this.sum = sum;
    paths = new PrincipalPaths(sum);
  }

  void draw(Normals normals, BooleanSupplier cancelled, DoubleConsumer consumer) {
    Kernel kernel = Kernels.best();
    double[] variances = sum.variances();
    double[][] rows = new double[sum.size()][Kernel.BLOCK];
    double[][] path = new double[sum.size()][Kernel.BLOCK];
    double[] draws = new double[Kernel.BLOCK];
    normals.forEachBlock(
        kernel,
        rows,
        0,
        cancelled,
        lanes -> {
          paths.build(kernel, rows, path, draws);
          for (int k = 0; k < path.length; k++) {
            kernel.exp(1, path[k], -variances[k] / 2, path[k]);
          }
          kernel.combine(sum.weights, path, draws);
          Arrays.stream(draws, 0, lanes).forEach(consumer);
        });
  }

  /** The sorted draws, and the sums of those before each. */
  @Override
  public double[][] sample(Normals normals, BooleanSupplier cancelled) {
    DoubleStream.Builder draws = DoubleStream.builder();
    draw(normals, cancelled, draws);
    double[] sorted = draws.build().sorted().toArray();
    double[] sums = new double[sorted.length + 1];
    for (int i = 0; i < sorted.length; i++) {
      sums[i + 1] = sums[i] + sorted[i];
    }
    return new double[][] {sorted, sums};
  }

  @Override
  public Sampled curve(List<double[][]> shifts, double confidence) {
    return new EmpiricalCurve(List.copyOf(shifts), confidence);
  }
}
