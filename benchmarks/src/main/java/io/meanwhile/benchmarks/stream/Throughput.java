package io.meanwhile.benchmarks.stream;

import io.meanwhile.benchmarks.Setup;
import io.meanwhile.benchmarks.report.Report;
import io.meanwhile.benchmarks.report.Row;
import io.meanwhile.benchmarks.report.Units;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/**
 * Snapshots a second, of the service beside another process. The two take turns, since a shared
 * machine's speed drifts by more within a minute than the difference that is sought.
 */
public final class Throughput {
  /** Makes the other process, given the service's test. */
  private interface Rival {
    ProcessUnderLoad.Starter beside(LoadTest service);
  }

  /**
   * By default a broker compacts every 15 s, which would charge each process for the other's
   * records as often as for its own.
   */
  private static final Map<String, String> PROMPT_COMPACTION =
      Map.of("log.cleaner.backoff.ms", "50");

  private Throughput() {}

  public static void measure(Setup setup, Report report) throws IOException, InterruptedException {
    compare(
        setup,
        report,
        "against the relay",
        0.6,
        service -> ProcessUnderLoad.relay(setup, service.book, service.snapshots()));
  }

  /** What the risk topic costs the service. */
  public static void measureTotals(Setup setup, Report report)
      throws IOException, InterruptedException {
    compare(
        setup,
        report,
        "with totals against without",
        0.9,
        service -> ProcessUnderLoad.service(setup, "--no-totals"));
  }

  private static void compare(Setup setup, Report report, String what, double target, Rival rival)
      throws IOException, InterruptedException {
    Rehearsal.runOnce(setup);
    Book book = setup.size(new Book(100, 100), new Book(4, 10));
    try (LoadTest first = new LoadTest(book, ProcessUnderLoad.service(setup), PROMPT_COMPACTION)) {
      SaturatingLoad service = new SaturatingLoad(first);
      try (LoadTest second = new LoadTest(book, rival.beside(first), PROMPT_COMPACTION)) {
        SaturatingLoad other = new SaturatingLoad(second);
        takeTurns(setup, List.of(service, other));
        report.add(
            Row.of(
                    "Snapshots a second " + what + ", " + book,
                    Units.number(service.snapshotsPerSecond())
                        + " against "
                        + Units.number(other.snapshotsPerSecond()))
                .atLeast(service.snapshotsPerSecond() / other.snapshotsPerSecond(), target));
        report.add(
            Row.of(
                    "The process's processor time for each",
                    Units.time(service.processorSecondsEach())
                        + " against "
                        + Units.time(other.processorSecondsEach()))
                .withRatio(service.processorSecondsEach() / other.processorSecondsEach()));
      }
    }
  }

  private static void takeTurns(Setup setup, List<SaturatingLoad> loads)
      throws IOException, InterruptedException {
    // In bursts: a full load on few cores starves the compilers, and nothing ever gets warm.
    for (int burst = setup.size(50, 2); burst > 0; burst--) {
      for (SaturatingLoad load : loads) {
        var unused = load.runFor(0.4);
      }
      TimeUnit.MILLISECONDS.sleep(400);
    }
    for (int turn = setup.size(10, 1); turn > 0; turn--) {
      for (SaturatingLoad load : loads) {
        load.measureFor(setup.size(3.0, 0.5));
      }
    }
  }
}
