package io.meanwhile.repricing;

import io.meanwhile.schemas.Distribution;
import io.meanwhile.schemas.Snapshot;
import java.util.OptionalLong;

/** What the pipeline publishes. Each overwrites the last one of its kind with the same id. */
public sealed interface Output {
  /**
   * A contract's newest snapshot.
   *
   * @param tickArrival on an underlying's first snapshot after it ticks: when the oldest tick that
   *     it answers arrived, by {@link System#nanoTime}
   */
  record SnapshotUpdate(String contract, Snapshot snapshot, OptionalLong tickArrival)
      implements Output {}

  /** The contract has left the book. */
  record SnapshotRemoval(String contract) implements Output {}

  /** An average's newest distribution. */
  record DistributionUpdate(String id, Distribution distribution) implements Output {}

  /** No contract on this average can be priced any more. */
  record DistributionRemoval(String id) implements Output {}
}
