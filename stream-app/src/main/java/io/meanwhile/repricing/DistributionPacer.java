package io.meanwhile.repricing;

import io.meanwhile.repricing.Output.DistributionRemoval;
import io.meanwhile.repricing.Output.DistributionUpdate;
import io.meanwhile.schemas.Distribution;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps each average's newest distribution until its turn comes, and draws it only then. Only the
 * coordinator calls it.
 */
final class DistributionPacer {
  /** A little over a quarter, so that not even a second's two ends can hold a fifth. */
  static final Duration PAUSE = Duration.ofMillis(260);

  private static final Logger LOG = LoggerFactory.getLogger(DistributionPacer.class);

  private final Map<String, Supplier<Output>> newest = new HashMap<>();
  private final Set<String> due = new LinkedHashSet<>();
  private final Set<String> pausing = new HashSet<>();
  private final Set<String> published = new HashSet<>();
  private final BiConsumer<Duration, Runnable> timer;

  DistributionPacer(BiConsumer<Duration, Runnable> timer) {
    this.timer = timer;
  }

  void offer(String id, Supplier<Distribution> distribution) {
    put(id, () -> new DistributionUpdate(id, distribution.get()));
  }

  /** Notes that the topic holds this distribution already. */
  void adopt(String id) {
    published.add(id);
  }

  void withdraw(String id) {
    if (published.contains(id)) {
      put(id, () -> new DistributionRemoval(id));
    } else {
      newest.remove(id);
      due.remove(id);
    }
  }

  boolean hasDue() {
    return !due.isEmpty();
  }

  boolean isIdle() {
    return newest.isEmpty();
  }

  /** The output that has waited longest, if any is due. */
  Optional<Output> next() {
    if (due.isEmpty()) {
      return Optional.empty();
    }
    String id = due.iterator().next();
    due.remove(id);
    Output output = draw(id);
    if (output instanceof DistributionUpdate) {
      published.add(id);
    } else {
      published.remove(id);
    }
    pausing.add(id);
    timer.accept(PAUSE, () -> resume(id));
    return Optional.of(output);
  }

  private Output draw(String id) {
    try {
      return Objects.requireNonNull(newest.remove(id)).get();
    } catch (RuntimeException failure) {
      LOG.warn("Could not draw the distribution {}", id, failure);
      return new DistributionRemoval(id);
    }
  }

  private void put(String id, Supplier<Output> output) {
    newest.put(id, output);
    if (!pausing.contains(id)) {
      due.add(id);
    }
  }

  private void resume(String id) {
    pausing.remove(id);
    if (newest.containsKey(id)) {
      due.add(id);
    }
  }
}
