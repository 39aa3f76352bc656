package io.meanwhile.benchmarks.peers;

import static io.meanwhile.benchmarks.report.Units.time;

import io.meanwhile.benchmarks.report.Row;
import io.meanwhile.benchmarks.report.Units;
import java.util.Objects;

/**
 * How many times longer a peer takes than we do, to reach our error. Nothing is extrapolated: when
 * no setting of the peer's gets there, its longest run gives a lower bound.
 *
 * @param reached whether some setting of the peer's was as accurate as ours
 */
record Race(String peer, String figure, double ratio, boolean reached) {
  static Race between(Outcome ours, Series peer) {
    Outcome before = null;
    for (Outcome outcome : peer.outcomes()) {
      if (outcome.error() <= ours.error()) {
        return before == null
            ? at(outcome, ours, peer, true)
            : interpolated(before, outcome, ours, peer);
      }
      before = outcome;
    }
    return at(Objects.requireNonNull(before), ours, peer, false);
  }

  private static Race at(Outcome outcome, Outcome ours, Series peer, boolean reached) {
    String figure = time(outcome.seconds()) + " for " + Units.error(outcome.error());
    return new Race(peer.name(), figure, outcome.seconds() / ours.seconds(), reached);
  }

  private static Race interpolated(Outcome worse, Outcome better, Outcome ours, Series peer) {
    double way = Math.log(ours.error() / worse.error()) / Math.log(better.error() / worse.error());
    double seconds = worse.seconds() * Math.pow(better.seconds() / worse.seconds(), way);
    String figure = time(seconds) + " for " + Units.error(ours.error()) + ", interpolated";
    return new Race(peer.name(), figure, seconds / ours.seconds(), true);
  }

  Row row() {
    String text =
        (reached ? "" : "over ")
            + Units.ratio(ratio)
            + (reached && ratio < 1 ? ": **the peer wins**" : "");
    return Row.of("Against " + peer, figure).withRatio(text);
  }

  Row row(double target) {
    String goal = "≥ " + Units.ratio(target);
    return reached || ratio >= target
        ? row().against(goal, ratio >= target)
        : row().undecided(goal);
  }
}
