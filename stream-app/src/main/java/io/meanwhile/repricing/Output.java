package io.meanwhile.repricing;

import io.meanwhile.schemas.Distribution;
import io.meanwhile.schemas.Snapshot;

/** What the pipeline publishes. Each overwrites the last one of its kind with the same id. */
public sealed interface Output {
  /** A contract's newest snapshot. */
  record SnapshotUpdate(String contract, Snapshot snapshot) implements Output {}

  /** The contract has left the book. */
  record SnapshotRemoval(String contract) implements Output {}

  /** An average's newest distribution. */
  record DistributionUpdate(String id, Distribution distribution) implements Output {}

  /** No contract on this average can be priced any more. */
  record DistributionRemoval(String id) implements Output {}
}
