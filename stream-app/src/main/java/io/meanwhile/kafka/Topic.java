package io.meanwhile.kafka;

import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The service's topics, and the settings each is created with. */
enum Topic {
  CONTRACTS(true),
  FIXINGS(true),
  TICKS(false),
  PRICES(true),
  DISTRIBUTIONS(true),
  REJECTED(false);

  private final boolean compacted;

  Topic(boolean compacted) {
    this.compacted = compacted;
  }

  static List<Topic> inputs() {
    return List.of(CONTRACTS, FIXINGS, TICKS);
  }

  String nameUnder(String prefix) {
    return prefix + "." + name().toLowerCase(Locale.ROOT);
  }

  Map<String, String> settings() {
    // Only closed segments are compacted, and with the default of 1 GB they would hardly close.
    return compacted
        ? Map.of("cleanup.policy", "compact", "segment.bytes", Integer.toString(16 << 20))
        : Map.of("cleanup.policy", "delete");
  }
}
