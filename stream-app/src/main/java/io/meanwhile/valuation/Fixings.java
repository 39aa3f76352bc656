package io.meanwhile.valuation;

import io.meanwhile.schemas.Contract;
import io.meanwhile.schemas.Fixing;
import io.meanwhile.schemas.Time;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One underlying's observed prices. Not thread-safe. */
public final class Fixings {
  private final Map<Time, Double> values = new HashMap<>();

  private long version;

  /** Adds or corrects a fixing, and says whether that changed anything. */
  public boolean record(Fixing fixing) {
    Double earlier = values.put(fixing.time(), fixing.value());
    return count(earlier == null || earlier != fixing.value());
  }

  /** Forgets a fixing, and says whether there was one. */
  public boolean withdraw(Time time) {
    return count(values.remove(time) != null);
  }

  /** Rises with every change. */
  long version() {
    return version;
  }

  private boolean count(boolean changed) {
    version += changed ? 1 : 0;
    return changed;
  }

  /**
   * The fixing for a contract's date or instant. One written the same way comes first, so that the
   * answer does not depend on the order in which two Kafka keys arrived.
   */
  @Nullable Double find(Time time, Contract contract) {
    Double value = values.get(time);
    Instant instant = contract.instantOf(time);
    if (value != null || instant == null) {
      return value;
    }
    if (time instanceof Time.Day) {
      return values.get(new Time.At(instant));
    }
    Time day = new Time.Day(instant.atZone(contract.zone()).toLocalDate());
    return instant.equals(contract.instantOf(day)) ? values.get(day) : null;
  }
}
