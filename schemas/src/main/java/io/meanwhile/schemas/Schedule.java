package io.meanwhile.schemas;

import java.util.ArrayList;
import java.util.List;

/** When a contract's fixings are taken. */
public sealed interface Schedule {
  /** The most fixings that a schedule may hold. */
  int MAX_FIXINGS = 10_000;

  /** One time per entry, in the order that weights refer to. */
  List<Time> times();

  /** The times k·years/count for k = 1…count. */
  record Even(int count, double years) implements Schedule {
    @Override
    public List<Time> times() {
      List<Time> times = new ArrayList<>(count);
      for (int k = 1; k <= count; k++) {
        // Rounding must not put the last fixing after a payment at `years`.
        times.add(new Time.Years(k == count ? years : k * years / count));
      }
      return times;
    }
  }

  /** Times in any order. A {@code from}/{@code to}/{@code every} rule is read into this form. */
  record Listed(List<Time> times) implements Schedule {
    public Listed {
      times = List.copyOf(times);
    }
  }
}
