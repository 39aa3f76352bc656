package io.meanwhile.benchmarks.stream;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Instant;

/**
 * Puts on 256 business days, at several strikes on each underlying. Contracts are numbered
 * underlying by underlying, and times are milliseconds from {@link #OPENING}.
 */
record Book(int underlyings, int strikes) {
  /** On a whole minute, so the default clock step rolls a minute later. */
  static final Instant OPENING = Instant.parse("2025-01-06T10:00:00Z");

  int contracts() {
    return underlyings * strikes;
  }

  int underlyingOf(int contract) {
    return contract / strikes;
  }

  /** The key of a contract or an underlying is a letter and its number. */
  static byte[] contractKey(int contract) {
    return ("C" + contract).getBytes(UTF_8);
  }

  static byte[] underlyingKey(int underlying) {
    return ("U" + underlying).getBytes(UTF_8);
  }

  static int numberIn(byte[] key) {
    return Integer.parseInt(new String(key, 1, key.length - 1, UTF_8));
  }

  String contract(int contract) {
    return """
        {"id":"C%d","underlying":"U%d","type":"put","strike":%s,\
        "schedule":{"from":"2025-01-07","to":"2025-12-30","every":"businessDay"}}\
        """
        .formatted(contract, underlyingOf(contract), 90 + 20.0 * (contract % strikes) / strikes);
  }

  @Override
  public String toString() {
    return "%,d contracts on %,d underlyings".formatted(contracts(), underlyings);
  }
}
