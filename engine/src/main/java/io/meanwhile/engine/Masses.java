package io.meanwhile.engine;

import java.util.Arrays;

/**
 * A collapsed sum and its derivatives, for a block of points. Given the residual path, X = Σₘ
 * value[m]·eₘ with eₘ = exp(αₘ·y₀ − αₘ²/2). Its derivative in the rate is Σ rate[m]·eₘ, and in the
 * volatility Σ (level[m] + tilt[m]·(y₀ − αₘ))·eₘ.
 */
final class Masses {
  final double[][] value;
  final double[][] rate;
  final double[][] level;
  final double[][] tilt;

  /** The sum's last term alone, which sits on the last node. */
  final double[] last;

  /** All of the rows above, in that order. */
  final double[][] rows;

  Masses(int nodes, int lanes) {
    rows = new double[4 * nodes + 1][lanes];
    value = Arrays.copyOfRange(rows, 0, nodes);
    rate = Arrays.copyOfRange(rows, nodes, 2 * nodes);
    level = Arrays.copyOfRange(rows, 2 * nodes, 3 * nodes);
    tilt = Arrays.copyOfRange(rows, 3 * nodes, 4 * nodes);
    last = rows[4 * nodes];
  }
}
