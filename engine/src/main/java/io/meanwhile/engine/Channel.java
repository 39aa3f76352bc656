package io.meanwhile.engine;

import java.util.List;

/** The functions of the strike x that a curve holds. Every figure is a linear blend of them. */
enum Channel {
  /** E(x − X)⁺ on the put side, E(X − x)⁺ on the call side. */
  VALUE(0, Densities.CDF, true),
  /** P(X ≤ x) on the put side; 1 less on the call side. */
  CDF(1, Densities.CDF, false),
  PDF(2, Densities.PDF, false),
  PDF_SLOPE(3, Densities.PDF_SLOPE, false),
  VALUE_BY_RATE(0, Densities.BY_RATE, true),
  CDF_BY_RATE(1, Densities.BY_RATE, false),
  VALUE_BY_VOLATILITY(0, Densities.BY_VOLATILITY, true),
  CDF_BY_VOLATILITY(1, Densities.BY_VOLATILITY, false),
  /** The derivative of the value in a multiplier on the sum's last term. Sampled only for cash. */
  VALUE_BY_LAST(0, Densities.BY_LAST, true),
  VALUE_BY_LAST_TWICE(0, Densities.BY_LAST_TWICE, false);

  static final List<Channel> ALL = List.of(values());
  static final int COUNT = ALL.size();

  /** How many times the value is differentiated in x. */
  final int order;

  /** The row of the {@link Densities} that it comes from. */
  final int density;

  /** Whether it is that row's integral over x. */
  final boolean isIntegral;

  Channel(int order, int density, boolean isIntegral) {
    this.order = order;
    this.density = density;
    this.isIntegral = isIntegral;
  }

  @SuppressWarnings("EnumOrdinal") // The position in this package's arrays; it is never stored.
  int index() {
    return ordinal();
  }

  /** What turns its row of the densities into the channel, or into the integrand. */
  double perDensity(double x) {
    return switch (density) {
      case Densities.CDF -> 1;
      case Densities.PDF -> 1 / x;
      case Densities.PDF_SLOPE -> -1 / x / x;
      case Densities.BY_LAST_TWICE -> x;
      default -> -1;
    };
  }

  /** Greeks multiply a channel by powers of x, so it is interpolated times those powers. */
  double magnifier(double x) {
    double power = 1;
    for (int i = 0; i < order; i++) {
      power *= 1 + x;
    }
    return power;
  }
}
