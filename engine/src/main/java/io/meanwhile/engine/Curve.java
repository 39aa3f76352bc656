package io.meanwhile.engine;

/** The {@link Channel}s of a {@link LognormalSum} as functions of the strike. */
interface Curve {
  /** Reads the put side or the call side at strike x, so that either tail keeps its digits. */
  Reading read(double x, boolean callSide);

  default boolean hasDensity() {
    return true;
  }

  /** The curve of a sum with at most one term. */
  static Curve closedForm(LognormalSum sum) {
    if (sum.size() == 0) {
      return (x, callSide) -> Preintegral.decided(x, x >= 0, callSide, 0, 0, 0).exactly();
    }
    Collapse collapse = new Collapse(sum, new double[] {Math.sqrt(sum.varianceSteps[0])});
    Preintegral exact = new Preintegral(collapse.nodes, collapse.mean, 0);
    return (x, callSide) -> exact.at(x, callSide).exactly();
  }
}
