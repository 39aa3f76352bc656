package io.meanwhile.terminal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;

/** Writes a figure with no more digits than its error bar supports. */
final class Digits {
  /** The precision of a figure that has no error bar, and the most that any is given. */
  private static final int MOST_SIGNIFICANT = 10;

  private static final int MOST_DECIMALS = 12;

  private Digits() {}

  /** The value, down to the error's first digit. */
  static String value(double value, double error) {
    return value(value, error, MOST_SIGNIFICANT);
  }

  static String value(double value, double error, int significant) {
    if (!Double.isFinite(value) || !Double.isFinite(error)) {
      return "-";
    }
    int decimals = Math.min(MOST_DECIMALS, significant - 1 - exponent(value));
    if (error > 0) {
      decimals = Math.min(decimals, -exponent(error));
    }
    BigDecimal rounded = BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_EVEN);
    if (error == 0 || rounded.signum() == 0) {
      rounded = rounded.stripTrailingZeros();
    }
    return Math.abs(value) < 1e15 ? rounded.toPlainString() : rounded.toString();
  }

  /** Two digits, rounded up so that the bar shown is never the narrower. */
  static String error(double error) {
    if (!Double.isFinite(error)) {
      return "-";
    }
    if (error == 0) {
      return "0";
    }
    BigDecimal rounded = BigDecimal.valueOf(error).round(new MathContext(2, RoundingMode.UP));
    return String.format(Locale.ROOT, "%.1e", rounded);
  }

  private static int exponent(double value) {
    return value == 0 ? 0 : (int) Math.floor(Math.log10(Math.abs(value)));
  }
}
