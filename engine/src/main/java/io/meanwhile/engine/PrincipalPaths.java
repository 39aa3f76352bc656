package io.meanwhile.engine;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;

/** Paths for the paper's methods: all principal components, with y₀ the first. O(n²) a path. */
final class PrincipalPaths implements Paths {
  /** Uneven steps have no closed form, and the eigensolver takes O(n³). */
  private static final int MAX_UNEVEN_TERMS = 1024;

  /** The rows of A, where A·Aᵀ is the covariance of the path. */
  private final IntFunction<double[]> factorRow;

  private final double[] loadings;
  private final double[] variances;

  PrincipalPaths(LognormalSum sum) {
    factorRow = isEven(sum) ? closedForm(sum) : decomposed(sum);
    variances = sum.variances();
    loadings = new double[sum.size()];
    Arrays.setAll(loadings, k -> Math.abs(factorRow.apply(k)[0]));
  }

  static void requireTractable(LognormalSum sum) {
    Require.that(
        sum.size() <= MAX_UNEVEN_TERMS || isEven(sum),
        "method",
        "one of the paper's",
        "fast for over " + MAX_UNEVEN_TERMS + " unevenly spaced fixings");
  }

  @Override
  public double[] loadings() {
    return loadings;
  }

  @Override
  public void build(Kernel kernel, double[] normals, Block block) {
    build(kernel, normals, block, 1);
  }

  /** For normals with no zero row: the logarithms of the terms' whole unit-mean factors. */
  void buildWhole(Kernel kernel, double[] normals, Block block) {
    build(kernel, normals, block, 0);
  }

  private void build(Kernel kernel, double[] normals, Block block, double integrated) {
    Arrays.fill(block.likelihood, 1);
    int n = loadings.length;
    for (int first = 0; first < n; first += 3) {
      double[][] rows = new double[Math.min(3, n - first)][];
      for (int j = 0; j < rows.length; j++) {
        rows[j] = factorRow.apply(first + j);
      }
      new Projection(rows).apply(kernel, normals, Arrays.copyOf(block.scratch, rows.length));
      for (int j = 0, k = first; j < rows.length; j++, k++) {
        double drift = (integrated * loadings[k] * loadings[k] - variances[k]) / 2;
        kernel.mix(1, block.scratch[j], drift, block.likelihood, block.scratch[j]);
        System.arraycopy(block.scratch[j], 0, block.logs, k * Kernel.BLOCK, Kernel.BLOCK);
      }
    }
  }

  private static boolean isEven(LognormalSum sum) {
    double first = sum.varianceSteps[0];
    return Arrays.stream(sum.varianceSteps)
        .allMatch(step -> Math.abs(step - first) <= 1e-11 * first);
  }

  /**
   * Aₖᵢ = τ·sin(2(k + 1)χᵢ)/sin χᵢ with χᵢ = π(2i + 1)/(4n + 2), from a table: n² numbers may not
   * fit.
   */
  private static IntFunction<double[]> closedForm(LognormalSum sum) {
    int n = sum.size();
    int period = 4 * n + 2;
    double tau = Math.sqrt(sum.variances()[n - 1] / n / (2 * n + 1));
    double[] sines = new double[period];
    Arrays.setAll(sines, j -> Math.sin(2 * Math.PI * j / period));
    double[] scales = new double[n];
    Arrays.setAll(scales, i -> tau / Math.sin(Math.PI * (2 * i + 1) / period));
    return k -> {
      double[] row = new double[n];
      int angle = k + 1;
      for (int i = 0; i < n; i++) {
        row[i] = scales[i] * sines[angle];
        angle += 2 * (k + 1);
        angle -= angle >= period ? period : 0;
      }
      return row;
    };
  }

  private static IntFunction<double[]> decomposed(LognormalSum sum) {
    int n = sum.size();
    double[] variances = sum.variances();
    double total = variances[n - 1];
    double[][] rows = new double[n][n];
    for (int j = 0; j < n; j++) {
      for (int k = 0; k < n; k++) {
        rows[j][k] = variances[Math.min(j, k)] / total;
      }
    }
    EigenDecomposition eigen = new EigenDecomposition(MatrixUtils.createRealMatrix(rows));
    for (int i = 0; i < n; i++) {
      double deviation = Math.sqrt(total * Math.max(0, eigen.getRealEigenvalue(i)));
      double[] vector = eigen.getEigenvector(i).toArray();
      for (int k = 0; k < n; k++) {
        rows[k][i] = deviation * vector[k];
      }
    }
    return k -> rows[k];
  }
}
