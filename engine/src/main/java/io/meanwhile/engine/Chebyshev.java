package io.meanwhile.engine;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** Polynomial interpolation at the Chebyshev extreme points of an interval, ends included. */
final class Chebyshev {
  /** In rising order. */
  final double[] nodes;

  Chebyshev(double lowest, double highest, int count) {
    nodes = new double[count];
    Arrays.setAll(
        nodes, i -> lowest + (highest - lowest) * (1 - Math.cos(Math.PI * i / (count - 1))) / 2);
    nodes[count - 1] = highest;
  }

  /** The Lagrange basis at x, by the barycentric formula. */
  double[] basis(double x) {
    double[] basis = new double[nodes.length];
    int hit = Arrays.binarySearch(nodes, x);
    if (hit >= 0) {
      basis[hit] = 1;
      return basis;
    }
    double sum = 0;
    for (int i = 0; i < nodes.length; i++) {
      basis[i] = (i % 2 == 0 ? 1 : -1) * endHalved(i) / (x - nodes[i]);
      sum += basis[i];
    }
    for (int i = 0; i < nodes.length; i++) {
      basis[i] /= sum;
    }
    return basis;
  }

  /** The coefficient of T_degree in the interpolant of these values. */
  double coefficient(double[] values, int degree) {
    int last = nodes.length - 1;
    double sum = 0;
    for (int i = 0; i <= last; i++) {
      sum +=
          endHalved(i) * values[i] * Math.cos(Math.PI * (degree * (last - i) % (2 * last)) / last);
    }
    return 2 * endHalved(degree) * sum / last;
  }

  private double endHalved(int i) {
    return i == 0 || i == nodes.length - 1 ? 0.5 : 1;
  }

  /** The interpolant of f on [−1, 1] in powers of x; sound only if its coefficients decay fast. */
  static double[] powerSeries(DoubleUnaryOperator f, int count) {
    Chebyshev grid = new Chebyshev(-1, 1, count);
    double[] values = Arrays.stream(grid.nodes).map(f).toArray();
    double[] series = new double[count];
    double[] previous = new double[count + 1];
    double[] current = new double[count + 1];
    current[0] = 1;
    for (int degree = 0; degree < count; degree++) {
      double coefficient = grid.coefficient(values, degree);
      double[] next = new double[count + 1];
      for (int power = 0; power < count; power++) {
        series[power] += coefficient * current[power];
        next[power] -= previous[power];
        next[power + 1] = (degree == 0 ? 1 : 2) * current[power];
      }
      previous = current;
      current = next;
    }
    return series;
  }
}
