package io.meanwhile.engine;

/**
 * The hot loops. A row holds one number for each lattice point of a block; all rows of a call have
 * the same length, and an output may be one of the inputs unless it is a sum over rows.
 */
interface Kernel {
  /** The row length that every kernel supports. */
  int BLOCK = 64;

  /** Keeps 0 and 1 from the inverse normal. */
  double UNIT_MARGIN = 0x1p-53;

  String description();

  /** out = Φ⁻¹({indices·step + shift}). */
  void latticeNormals(double[] indices, double step, double shift, double[] out);

  /** out = exp(scale·x + offset), for exponents within ±700. */
  void exp(double scale, double[] x, double offset, double[] out);

  /** out = ln x, for positive normal x. */
  void log(double[] x, double[] out);

  /** out = Φ(scale·x + offset). */
  void normalCdf(double scale, double[] x, double offset, double[] out);

  /** out = a·x + b·y. */
  void mix(double a, double[] x, double b, double[] y, double[] out);

  /** out = x·(y + offset). */
  void multiply(double[] x, double[] y, double offset, double[] out);

  /** out = Σₖ factors[k]·rows[k]. */
  void combine(double[] factors, double[][] rows, double[] out);

  /** out = Σₖ left[k]·right[k]. */
  void sumProducts(double[][] left, double[][] right, double[] out);

  /** Σ x·y across the row. */
  double dot(double[] x, double[] y);
}
