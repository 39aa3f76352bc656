package io.meanwhile.benchmarks.peers;

import io.meanwhile.benchmarks.PaperContract;
import io.meanwhile.benchmarks.Setup;
import io.meanwhile.benchmarks.report.Units;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/** Times a pricer in this JVM, and compares its answers with the exact price. */
final class Stopwatch {
  /** A pricer of the paper's contract, at one setting. */
  interface Contender {
    /** Does what could be kept from one volatility to the next. Only the rest is timed. */
    Callable<Double> prepare(int seed) throws Exception;
  }

  record Setting(String name, Contender contender) {}

  private Stopwatch() {}

  /** Warms up on the first setting, then runs each with {@code seeds} seeds. */
  static List<Outcome> time(Setup setup, int seeds, Stream<Setting> ladder) throws Exception {
    List<Setting> settings = ladder.limit(setup.size(Long.MAX_VALUE, 2L)).toList();
    long start = System.nanoTime();
    for (int seed = -1; Units.secondsSince(start) < setup.size(2.0, 0.1); seed--) {
      settings.get(0).contender().prepare(seed).call();
    }
    List<Outcome> outcomes = new ArrayList<>();
    for (Setting setting : settings) {
      outcomes.add(time(setting, setup.size(seeds, 2)));
    }
    return outcomes;
  }

  private static Outcome time(Setting setting, int seeds) throws Exception {
    SummaryStatistics errors = new SummaryStatistics();
    SummaryStatistics seconds = new SummaryStatistics();
    for (int seed = 0; seed < seeds; seed++) {
      Callable<Double> pricing = setting.contender().prepare(seed);
      long start = System.nanoTime();
      double price = pricing.call();
      seconds.addValue(Units.secondsSince(start));
      errors.addValue(price - PaperContract.EXACT_PRICE);
    }
    return new Outcome(setting.name(), seeds, errors.getQuadraticMean(), seconds.getMean());
  }
}
