package io.meanwhile.dashboard;

import io.meanwhile.kafka.TopicFollower.Raw;
import io.meanwhile.kafka.TopicFollower.Source;
import java.util.UUID;

/** What one reading of the topics has found. Readers must hold its monitor. */
final class Mirror {
  static final int REJECTIONS = 50;

  /** Versions mean something only within one mirror. */
  final String id = UUID.randomUUID().toString();

  final Table prices;
  final Table payoffs;
  final Table contracts;
  final Table distributions;
  final Table fixings;
  final Recent priceHistory;
  final Recent rejections = new Recent(1 << 20);
  private long version;

  /** Takes at most about a quarter of {@code heapBytes}. */
  Mirror(long heapBytes) {
    prices = new Table(heapBytes / 8);
    payoffs = new Table(heapBytes / 32);
    contracts = new Table(heapBytes / 24);
    distributions = new Table(heapBytes / 32);
    fixings = new Table(heapBytes / 64);
    priceHistory = new Recent(Math.min(heapBytes / 64, 32 << 20));
  }

  synchronized void add(Source source, Raw raw) {
    Entry entry = new Entry(raw, ++version);
    switch (source) {
      case PRICES -> {
        prices.put(entry);
        priceHistory.add(entry);
      }
      case CONTRACTS -> {
        contracts.put(entry);
        payoffs.put(new Entry(ContractViews.payoff(raw), version));
      }
      case DISTRIBUTIONS -> distributions.put(entry);
      case FIXINGS -> fixings.put(entry);
      case REJECTED -> rejections.add(entry);
    }
  }

  long version() {
    return version;
  }

  boolean isIncomplete() {
    return prices.isIncomplete()
        || payoffs.isIncomplete()
        || contracts.isIncomplete()
        || distributions.isIncomplete()
        || fixings.isIncomplete();
  }
}
