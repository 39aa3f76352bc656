package io.meanwhile.benchmarks.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.text.DecimalFormat;

/** Writes measurements to three significant digits. */
public final class Units {
  private Units() {}

  public static double secondsSince(long nanoTime) {
    return (System.nanoTime() - nanoTime) / 1e9;
  }

  public static String time(double seconds) {
    if (seconds >= 1) {
      return number(seconds) + " s";
    }
    return seconds >= 1e-3 ? number(seconds * 1e3) + " ms" : number(seconds * 1e6) + " µs";
  }

  public static String memory(double bytes) {
    return bytes >= 1e6 ? number(bytes / 1e6) + " MB" : number(bytes / 1e3) + " kB";
  }

  public static String ratio(double value) {
    return number(value) + "×";
  }

  public static String error(double value) {
    return "%.1e".formatted(value).replace("e-0", "e-");
  }

  public static String number(double value) {
    return new DecimalFormat("#,##0.########").format(new BigDecimal(value, new MathContext(3)));
  }
}
