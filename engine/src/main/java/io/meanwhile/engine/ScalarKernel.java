package io.meanwhile.engine;

import java.util.Arrays;

/** The kernel in plain Java. It takes rows of any length. */
final class ScalarKernel implements Kernel {
  static final ScalarKernel INSTANCE = new ScalarKernel();

  private ScalarKernel() {}

  @Override
  public String description() {
    return "scalar kernel";
  }

  @Override
  public void latticeNormals(double[] indices, double step, double shift, double[] out) {
    for (int i = 0; i < out.length; i++) {
      double position = indices[i] * step + shift;
      out[i] = Normal.quantile(Math.max(UNIT_MARGIN, position - Math.floor(position)));
    }
  }

  @Override
  public void exp(double scale, double[] x, double offset, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = Math.exp(scale * x[i] + offset);
    }
  }

  @Override
  public void log(double[] x, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = Math.log(x[i]);
    }
  }

  @Override
  public void normalCdf(double scale, double[] x, double offset, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = Normal.cdf(scale * x[i] + offset);
    }
  }

  @Override
  public void mix(double a, double[] x, double b, double[] y, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = a * x[i] + b * y[i];
    }
  }

  @Override
  public void multiply(double[] x, double[] y, double offset, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = x[i] * (y[i] + offset);
    }
  }

  @Override
  public void combine(double[] factors, double[][] rows, double[] out) {
    Arrays.fill(out, 0);
    for (int k = 0; k < factors.length; k++) {
      mix(factors[k], rows[k], 1, out, out);
    }
  }

  @Override
  public void sumProducts(double[][] left, double[][] right, double[] out) {
    Arrays.fill(out, 0);
    for (int k = 0; k < left.length; k++) {
      double[] x = left[k];
      double[] y = right[k];
      for (int i = 0; i < out.length; i++) {
        out[i] += x[i] * y[i];
      }
    }
  }

  @Override
  public double dot(double[] x, double[] y) {
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      sum += x[i] * y[i];
    }
    return sum;
  }
}
