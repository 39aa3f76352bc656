package io.meanwhile.engine;

import java.util.Arrays;

/**
 * Paths for {@link Method#FAST}. In the space of standardised increments, y₀ lies along the sum's
 * gradient and the next coordinates along the leading principal directions of the residual.
 * Householder reflections complete the basis, so a path costs O(n).
 */
final class GradientPaths implements Paths {
  private static final int LEADING = 8;

  /** Any orthogonal map is unbiased, so the directions need not converge. */
  private static final int ITERATIONS = 8;

  private final double[] weights;
  private final double[] deviations;
  private final double[] loadings;

  /** Reflection j is I − v·vᵀ, with v zero before index j. */
  private final double[][] reflections;

  GradientPaths(LognormalSum sum) {
    int n = sum.size();
    weights = sum.weights;
    deviations = Arrays.stream(sum.varianceSteps).map(Math::sqrt).toArray();
    double[] gradient = pullBack(weights);
    double norm = Math.sqrt(dot(gradient, gradient));
    Arrays.setAll(gradient, k -> gradient[k] / norm);
    loadings = path(gradient);

    reflections = new double[Math.min(LEADING + 1, n)][];
    double[][] directions = new double[reflections.length][n];
    directions[0] = gradient;
    for (int j = 1; j < directions.length; j++) {
      double frequency = Math.PI * (j + 0.5) / n;
      Arrays.setAll(directions[j], k -> Math.cos(frequency * (k + 0.5)));
    }
    factorise(directions);
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      for (int j = 1; j < directions.length; j++) {
        double[] path = path(column(j));
        Arrays.setAll(path, k -> weights[k] * path[k]);
        directions[j] = pullBack(path);
      }
      factorise(directions);
    }
  }

  @Override
  public double[] loadings() {
    return loadings;
  }

  @Override
  public void build(Kernel kernel, double[][] normals, double[][] residuals, double[] likelihood) {
    double[] scratch = residuals[0];
    widen(kernel, normals, likelihood, scratch);
    for (int j = reflections.length - 1; j >= 0; j--) {
      double[] reflection = reflections[j];
      kernel.combine(reflection, normals, scratch);
      for (int k = j; k < normals.length; k++) {
        kernel.mix(-reflection[k], scratch, 1, normals[k], normals[k]);
      }
    }
    kernel.mix(deviations[0], normals[0], 0, normals[0], residuals[0]);
    for (int k = 1; k < normals.length; k++) {
      kernel.mix(deviations[k], normals[k], 1, residuals[k - 1], residuals[k]);
    }
  }

  /** Samples the leading coordinates from wider normals; otherwise the shift means are skewed. */
  private void widen(Kernel kernel, double[][] normals, double[] likelihood, double[] scratch) {
    Arrays.fill(likelihood, 0);
    double logScales = 0;
    for (int j = 1; j < reflections.length; j++) {
      double scale = 1 + 1 / (j * Math.sqrt(j));
      logScales += Math.log(scale);
      kernel.multiply(normals[j], normals[j], 0, scratch);
      kernel.mix((1 - scale * scale) / 2, scratch, 1, likelihood, likelihood);
      kernel.mix(scale, normals[j], 0, normals[j], normals[j]);
    }
    kernel.exp(1, likelihood, logScales, likelihood);
  }

  /** Householder QR: afterwards, column j is direction j made orthogonal to those before it. */
  private void factorise(double[][] directions) {
    for (int j = 0; j < directions.length; j++) {
      double[] v = directions[j].clone();
      for (int i = 0; i < j; i++) {
        reflect(reflections[i], v);
      }
      Arrays.fill(v, 0, j, 0);
      v[j] += Math.copySign(Math.sqrt(dot(v, v)), v[j]);
      double squaredNorm = dot(v, v);
      double scale = squaredNorm < 1e-280 ? 0 : Math.sqrt(2 / squaredNorm);
      Arrays.setAll(v, k -> scale * v[k]);
      reflections[j] = v;
    }
  }

  private double[] column(int j) {
    double[] column = new double[weights.length];
    column[j] = 1;
    for (int i = j; i >= 0; i--) {
      reflect(reflections[i], column);
    }
    return column;
  }

  private double[] path(double[] increments) {
    double[] path = new double[increments.length];
    double sum = 0;
    for (int k = 0; k < path.length; k++) {
      sum += deviations[k] * increments[k];
      path[k] = sum;
    }
    return path;
  }

  /** The transpose of {@link #path}. */
  private double[] pullBack(double[] path) {
    double[] increments = new double[path.length];
    double tail = 0;
    for (int k = path.length - 1; k >= 0; k--) {
      tail += path[k];
      increments[k] = deviations[k] * tail;
    }
    return increments;
  }

  private static void reflect(double[] v, double[] x) {
    ScalarKernel.INSTANCE.mix(-dot(v, x), v, 1, x, x);
  }

  private static double dot(double[] x, double[] y) {
    return ScalarKernel.INSTANCE.dot(x, y);
  }
}
