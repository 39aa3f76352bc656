package io.meanwhile.repricing;

import io.meanwhile.schemas.Problem;

/** Keeps the book within the heap, by estimates of what each part of it takes. */
final class Capacity {
  private static final long PER_CONTRACT = 2_000;
  private static final long PER_AVERAGE = 150_000;
  private static final long PER_FIXING = 400;

  /** The rest of the heap is for the Kafka clients, samples in the making and garbage. */
  private static final double SHARE_OF_HEAP = 0.6;

  private final long heap;
  private long used;

  Capacity(long heap) {
    this.heap = heap;
  }

  static long ofContract() {
    return PER_CONTRACT;
  }

  static long ofAverage(int fixings) {
    return PER_AVERAGE + PER_FIXING * fixings;
  }

  boolean hasRoomFor(long bytes) {
    return used + bytes <= SHARE_OF_HEAP * heap;
  }

  void take(long bytes) {
    used += bytes;
  }

  void free(long bytes) {
    used -= bytes;
  }

  Problem full() {
    return new Problem(
        "contract",
        "does not fit: the book fills this instance's heap of %d MB. Raise -Xmx or add instances"
            .formatted(heap >> 20));
  }
}
