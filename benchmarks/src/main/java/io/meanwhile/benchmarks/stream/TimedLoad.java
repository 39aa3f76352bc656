package io.meanwhile.benchmarks.stream;

import java.io.IOException;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.HdrHistogram.Histogram;

/**
 * Sends ticks by a timetable, to the underlyings in turn, whatever the subject does. Each answer is
 * timed from when its tick was due, so a stall anywhere counts against every tick it delays.
 */
final class TimedLoad {
  private final Rig rig;
  private final Timetable timetable;
  private final Map<Ticks, Histogram> nanos = new EnumMap<>(Ticks.class);

  /** For each contract, the earliest tick it has yet to answer. */
  private final int[] awaited;

  private final long start;
  private long unanswered;

  private TimedLoad(Rig rig, Timetable timetable) {
    this.rig = rig;
    this.timetable = timetable;
    for (Ticks ticks : Ticks.values()) {
      nanos.put(ticks, new Histogram(3));
    }
    awaited = IntStream.range(0, rig.book.contracts()).map(rig.book::underlyingOf).toArray();
    unanswered = (long) timetable.ticks() * rig.book.strikes();
    start = System.nanoTime();
  }

  /** The latencies in nanoseconds, one for each tick and contract. */
  static Map<Ticks, Histogram> run(Rig rig, Timetable timetable)
      throws IOException, InterruptedException {
    rig.volatilityRound(timetable.marketTime(-1));
    TimedLoad load = new TimedLoad(rig, timetable);
    Thread sender = new Thread(load::send, "ticks");
    sender.start();
    try {
      rig.listenUntil(
          () -> load.unanswered == 0,
          (contract, marketTime, converged) -> load.answer(contract, marketTime));
    } finally {
      sender.interrupt();
      sender.join();
    }
    return load.nanos;
  }

  private void send() {
    for (int tick = 0; tick < timetable.ticks() && !Thread.currentThread().isInterrupted(); ) {
      long early = due(tick) - System.nanoTime();
      if (early > 0) {
        LockSupport.parkNanos(early);
        continue;
      }
      int underlying = tick % rig.book.underlyings();
      if (timetable.movesVolatility(tick)) {
        rig.feed.volatilityTick(underlying, timetable.marketTime(tick));
      } else {
        rig.feed.spotTick(underlying, timetable.marketTime(tick));
      }
      tick++;
    }
  }

  /** A snapshot answers every tick up to its market time, those that were conflated too. */
  private void answer(int contract, long marketTime) {
    long now = System.nanoTime();
    int tick = awaited[contract];
    for (; timetable.marketTime(tick) <= marketTime; tick += rig.book.underlyings()) {
      unanswered--;
      if (timetable.isMeasured(tick)) {
        record(Ticks.ALL, now - due(tick));
        record(groupOf(tick), now - due(tick));
      }
    }
    awaited[contract] = tick;
  }

  private Ticks groupOf(int tick) {
    if (timetable.isAfterRoll(tick)) {
      return Ticks.AT_THE_ROLL;
    }
    return timetable.movesVolatility(tick) ? Ticks.VOLATILITY : Ticks.SPOT;
  }

  private void record(Ticks ticks, long latency) {
    Objects.requireNonNull(nanos.get(ticks)).recordValue(latency);
  }

  private long due(int tick) {
    return start + timetable.nanosFromStart(tick);
  }
}
