package io.meanwhile.engine;

/** The functions of the strike x that a curve holds. Every figure is a linear blend of them. */
enum Channel {
  /** E(x − X)⁺ on the put side, E(X − x)⁺ on the call side. */
  VALUE(0),
  /** P(X ≤ x) on the put side; 1 less on the call side. */
  CDF(1),
  PDF(2),
  PDF_SLOPE(3),
  VALUE_BY_RATE(0),
  CDF_BY_RATE(1),
  VALUE_BY_VOLATILITY(0),
  CDF_BY_VOLATILITY(1),
  /** The derivative of the value in a multiplier on the sum's last term. */
  VALUE_BY_LAST(0),
  VALUE_BY_LAST_TWICE(0);

  static final int COUNT = values().length;

  /** How many times the value is differentiated in x. */
  final int order;

  Channel(int order) {
    this.order = order;
  }

  @SuppressWarnings("EnumOrdinal") // The position in this package's arrays; it is never stored.
  int index() {
    return ordinal();
  }
}
