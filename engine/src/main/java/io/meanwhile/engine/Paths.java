package io.meanwhile.engine;

/**
 * Splits the Brownian path behind a sum as Bₖ = aₖ·y₀ + rₖ, with r independent of the standard
 * normal y₀, which is integrated out.
 */
interface Paths {
  /** The loadings aₖ: positive and rising. */
  double[] loadings();

  /**
   * Builds r from rows 1…n − 1 of standard normals. Row 0 is zero (else the whole path B results),
   * and all may be overwritten.
   *
   * @param likelihood receives each point's importance weight
   */
  void build(Kernel kernel, double[][] normals, double[][] residuals, double[] likelihood);
}
