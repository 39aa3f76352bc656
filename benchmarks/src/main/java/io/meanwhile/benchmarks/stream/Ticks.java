package io.meanwhile.benchmarks.stream;

/** The groups of ticks whose latency is reported. */
enum Ticks {
  ALL("all"),
  SPOT("spot, before the roll"),
  VOLATILITY("volatility, before the roll"),
  AT_THE_ROLL("from the roll on");

  final String description;

  Ticks(String description) {
    this.description = description;
  }
}
