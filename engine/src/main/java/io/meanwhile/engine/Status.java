package io.meanwhile.engine;

/** How far a {@link Refinement} has come. */
public enum Status {
  /** More samples will follow. */
  REFINING,
  /** The price meets the tolerance at every strike. */
  CONVERGED,
  /** The allowed work is done, and the error bars are wider than the tolerance at some strike. */
  CAPPED
}
