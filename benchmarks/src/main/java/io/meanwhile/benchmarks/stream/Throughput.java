package io.meanwhile.benchmarks.stream;

import io.meanwhile.benchmarks.Setup;
import io.meanwhile.benchmarks.report.Report;
import io.meanwhile.benchmarks.report.Row;
import io.meanwhile.benchmarks.report.Units;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;

/**
 * Snapshots a second. Each underlying gets its next spot tick when all its contracts have answered
 * the last, so the subject always has work and never a tick to conflate.
 */
public final class Throughput {
  private final Rig rig;
  private final long[] tickTimes;
  private final int[] answers;
  private final long[] answeredTimes;
  private long snapshots;

  private Throughput(Rig rig) {
    this.rig = rig;
    tickTimes = new long[rig.book.underlyings()];
    answers = new int[rig.book.underlyings()];
    answeredTimes = new long[rig.book.contracts()];
  }

  public static void measure(Setup setup, Report report) throws IOException, InterruptedException {
    Book book = setup.size(new Book(100, 100), new Book(4, 10));
    double service;
    List<String> snapshots;
    try (Rig rig = new Rig(book, Subject.service(setup))) {
      service = new Throughput(rig).perSecond(setup);
      snapshots = rig.snapshots();
    }
    double relay;
    try (Rig rig = new Rig(book, Subject.relay(setup, book, snapshots))) {
      relay = new Throughput(rig).perSecond(setup);
    }
    report.add(
        Row.of(
                "Snapshots a second against the relay, " + book,
                Units.number(service) + " against " + Units.number(relay))
            .atLeast(service / relay, 0.6));
  }

  private double perSecond(Setup setup) throws IOException, InterruptedException {
    rig.volatilityRound(0);
    IntStream.range(0, rig.book.underlyings()).forEach(this::tick);
    // In bursts: a full load on few cores starves the compilers, and nothing ever gets warm.
    for (int burst = setup.size(160, 2); burst > 0; burst--) {
      runFor(0.1);
      TimeUnit.MILLISECONDS.sleep(300);
    }
    runFor(setup.size(5.0, 0.1));
    return runFor(setup.size(10.0, 0.5));
  }

  private double runFor(double seconds) throws IOException {
    snapshots = 0;
    long start = System.nanoTime();
    rig.listenUntil(
        () -> Units.secondsSince(start) >= seconds,
        (contract, marketTime, converged) -> count(contract, marketTime));
    return snapshots / Units.secondsSince(start);
  }

  /** A repeated snapshot does not count. */
  private void count(int contract, long marketTime) {
    if (marketTime > answeredTimes[contract]) {
      answeredTimes[contract] = marketTime;
      snapshots++;
      int underlying = rig.book.underlyingOf(contract);
      if (++answers[underlying] == rig.book.strikes()) {
        tick(underlying);
      }
    }
  }

  private void tick(int underlying) {
    answers[underlying] = 0;
    rig.feed.spotTick(underlying, ++tickTimes[underlying]);
  }
}
