package io.meanwhile.schemas;

/** How far a snapshot has got. */
public enum Status {
  REFINING,
  CONVERGED,
  CAPPED,
  EXPIRED,
  UNPRICED,
  /** Only in place of a request's result. */
  REJECTED;

  private final String label = Names.of(this);

  /** The name in JSON. */
  public String label() {
    return label;
  }
}
