package io.meanwhile.engine;

/** How the distribution of an arithmetic average is sampled. */
public enum Method {
  /** Preintegration along the average's gradient, sampling only what a tangent leaves over. */
  FAST,
  /** Gilbert, Kuo, Sloan and Srikumar's preintegration along the first principal component. */
  PREINT_QMC
}
